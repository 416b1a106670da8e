# A library for each folder. It sees the headers of only the folders that it
# depends on, so an include that points the wrong way does not compile.
function(setlan_library name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${name}/*.cpp)
  add_library(${name} STATIC ${sources})
  set(view ${CMAKE_CURRENT_BINARY_DIR}/include/${name})
  file(MAKE_DIRECTORY ${view})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${name} ${view}/${name} SYMBOLIC)
  target_include_directories(${name} PUBLIC ${view})
  target_link_libraries(${name} PUBLIC ${ARGN})
endfunction()

setlan_library(Basic common llvm-support)
setlan_library(Host Basic)
setlan_library(Core Basic)
setlan_library(Syntax Core)
setlan_library(Setlan Syntax)
setlan_library(SubsetL Syntax)
setlan_library(PLen Syntax)
setlan_library(Sapphire Syntax)
setlan_library(Frontend Setlan SubsetL PLen Sapphire)
setlan_library(Opt Core)
setlan_library(CodeGen Core runtime-interface LLVMCore LLVMTransformUtils)
setlan_library(Driver Syntax Opt CodeGen Host ${${SETLAN_HOST_TARGET}_llvm} LLVMPasses LLVMLinker LLVMAsmParser
                      LLVMRuntimeDyld)
setlan_library(Compiler Driver lld)
if(TARGET LLVMSupportLSP)
  setlan_library(Server Frontend LLVMSupportLSP)
endif()
target_compile_definitions(Basic PUBLIC SETLAN_VERSION="${PROJECT_VERSION}")

# What the driver takes from the build: tables, and the files that it embeds.
target_include_directories(Driver PUBLIC ${SETLAN_GENERATED})
add_dependencies(Driver runtime-symbols)
set(script ${PROJECT_SOURCE_DIR}/runtime/gdb/setlan_gdb.py)
set_source_files_properties(Driver/Backend.cpp PROPERTIES
  OBJECT_DEPENDS ${script} COMPILE_DEFINITIONS "SETLAN_GDB_SCRIPT=\"${script}\"")
set_property(SOURCE Driver/Runner.cpp PROPERTY OBJECT_DEPENDS ${${SETLAN_HOST_TARGET}_folder}/fast-paths.bc)
foreach(target IN LISTS SETLAN_TARGETS)
  target_link_libraries(Compiler PUBLIC ${${target}_llvm})
  add_dependencies(Compiler runtime-files-${target})
  set_property(SOURCE Compiler/Compiler.cpp APPEND PROPERTY OBJECT_DEPENDS
               ${${target}_folder}/runtime.o ${${target}_folder}/fast-paths.bc)
endforeach()
