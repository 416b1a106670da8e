# Without the sanitizers the targets are only known to clang-tidy, and not built.
function(setlan_fuzzer name)
  add_executable(fuzz-${name} EXCLUDE_FROM_ALL ${ARGN})
  target_compile_options(fuzz-${name} PRIVATE -fsanitize=fuzzer)
  target_link_options(fuzz-${name} PRIVATE -fsanitize=fuzzer)
  set_target_properties(fuzz-${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
endfunction()

foreach(language setlan subsetl plen sapphire supercool)
  setlan_fuzzer(${language} FrontEnd.cpp)
  target_compile_definitions(fuzz-${language} PRIVATE SETLAN_FUZZED_LANGUAGE="${language}")
  target_link_libraries(fuzz-${language} PRIVATE Languages Opt)
endforeach()

setlan_fuzzer(core Core.cpp)
target_link_libraries(fuzz-core PRIVATE Opt CodeGen)

file(GLOB reader_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/runtime/base/*.cpp
     ${PROJECT_SOURCE_DIR}/runtime/platform/linux/*.cpp)
setlan_fuzzer(input Input.cpp ${reader_sources})
target_include_directories(fuzz-input PRIVATE ${PROJECT_SOURCE_DIR}/runtime ${SETLAN_GENERATED})
target_link_libraries(fuzz-input PRIVATE runtime-interface common)

if(SETLAN_SANITIZE)
  foreach(library Basic Syntax Sema Recovery Format Core Setlan SubsetL PLen Sapphire Analysis Opt)
    target_compile_options(${library} PRIVATE -fsanitize=fuzzer-no-link)
  endforeach()
endif()
