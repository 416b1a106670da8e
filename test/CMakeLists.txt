find_package(GTest REQUIRED)

add_subdirectory(Unit)
if(NOT SETLAN_SANITIZE)
  add_subdirectory(Work)
endif()

add_executable(compiler-tests Compiler/CoresTest.cpp Compiler/VerifierTest.cpp)
target_compile_options(compiler-tests PRIVATE -fexceptions -frtti)
target_link_libraries(compiler-tests PRIVATE Core Host GTest::gtest_main)
set_target_properties(compiler-tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
add_test(NAME compiler COMMAND compiler-tests --gtest_brief=1)

add_subdirectory(${PROJECT_SOURCE_DIR}/examples/tiny tiny)

# Only Emscripten can link these. Compiling them here keeps them in step, and shows them to clang-tidy.
file(GLOB sources CONFIGURE_DEPENDS ../lib/Host/wasm/*.cpp ../web/commands/*.cpp)
add_library(web-sources OBJECT ${sources})
target_include_directories(web-sources PRIVATE ../lib)
target_compile_options(web-sources PRIVATE -Wno-unknown-attributes -U_FORTIFY_SOURCE)
target_link_libraries(web-sources PRIVATE Link Languages)

configure_file(lit.site.cfg.py.in lit.site.cfg.py @ONLY)
add_test(NAME lit COMMAND python3 ${SETLAN_LIT} --succinct --verbose --no-progress-bar ${CMAKE_CURRENT_BINARY_DIR})

add_subdirectory(Fuzz)
