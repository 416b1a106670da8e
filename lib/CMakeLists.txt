# A library for each folder. It sees the headers of only the folders that it
# depends on, so an include that points the wrong way does not compile.
function(setlan_library name)
  file(GLOB sources CONFIGURE_DEPENDS ${name}/*.cpp)
  add_library(${name} STATIC ${sources})
  set(view ${CMAKE_CURRENT_BINARY_DIR}/include/${name})
  file(MAKE_DIRECTORY ${view})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${name} ${view}/${name} SYMBOLIC)
  target_include_directories(${name} PUBLIC ${view} PRIVATE ${PROJECT_SOURCE_DIR}/runtime)
  target_link_libraries(${name} PUBLIC ${ARGN})
endfunction()

setlan_library(Basic llvm-support)
setlan_library(Core Basic)
setlan_library(Syntax Core)
setlan_library(Setlan Syntax)
setlan_library(Frontend Setlan)
setlan_library(Opt Core)
setlan_library(CodeGen Core LLVMCore LLVMTransformUtils)
setlan_library(Driver Frontend Opt CodeGen llvm-backend)

include(${PROJECT_SOURCE_DIR}/cmake/Embed.cmake)
