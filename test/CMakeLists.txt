find_package(GTest REQUIRED)

file(GLOB unit_sources CONFIGURE_DEPENDS Unit/*.cpp)
add_executable(runtime-tests ${unit_sources})
target_compile_options(runtime-tests PRIVATE -fexceptions -frtti)
target_link_libraries(runtime-tests PRIVATE runtime GTest::gtest)
set_target_properties(runtime-tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
add_test(NAME runtime COMMAND runtime-tests --gtest_brief=1)

add_executable(compiler-tests Compiler/VerifierTest.cpp)
target_compile_options(compiler-tests PRIVATE -fexceptions -frtti)
target_link_libraries(compiler-tests PRIVATE Core GTest::gtest_main)
set_target_properties(compiler-tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
add_test(NAME compiler COMMAND compiler-tests --gtest_brief=1)

add_subdirectory(${PROJECT_SOURCE_DIR}/examples/tiny tiny)

configure_file(lit.site.cfg.py.in lit.site.cfg.py @ONLY)
add_test(NAME lit COMMAND ${LLVM_TOOLS_BINARY_DIR}/lit --succinct --verbose --no-progress-bar ${CMAKE_CURRENT_BINARY_DIR})

add_subdirectory(Fuzz)
