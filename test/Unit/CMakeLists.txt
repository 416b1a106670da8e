# The runtime's tests, for each target. The others than the host run under an emulator, and need
# GoogleTest built from its source.
find_path(SETLAN_GTEST_SOURCE src/gtest-all.cc PATHS /usr/src/googletest/googletest)
set(x86_64-linux_runner qemu-x86_64)
set(aarch64-linux_runner qemu-aarch64)
set(x86_64-windows_runner ${PROJECT_SOURCE_DIR}/test/Support/run-windows)
set(wasm32-wasi_runner ${PROJECT_SOURCE_DIR}/tools/setlan-wasi)
# From 3.27 on, CMake asks the linker for a file of dependencies, which wasm-ld cannot write.
set(CMAKE_LINK_DEPENDS_USE_LINKER OFF)

file(GLOB_RECURSE engine CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/runtime/set/*.cpp)

foreach(target IN LISTS SETLAN_TARGETS)
  set(name runtime-tests-${target})
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  if(NOT target MATCHES linux)
    list(FILTER sources EXCLUDE REGEX MemoryLimitTest)
  endif()
  add_executable(${name} ${sources})

  # The set engine is built once more, with its assertions, and takes the place of the usual one.
  add_library(checked-engine-${target} OBJECT ${engine})
  target_compile_options(checked-engine-${target} PUBLIC -UNDEBUG)
  target_link_libraries(checked-engine-${target} PUBLIC runtime-headers-${target})
  set_target_properties(checked-engine-${target} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  add_dependencies(${name} runtime-shared-${target} runtime-own-${target})
  target_link_libraries(${name} PRIVATE checked-engine-${target} $<TARGET_OBJECTS:runtime-own-${target}>
                        "$<FILTER:$<TARGET_OBJECTS:runtime-shared-${target}>,EXCLUDE,\\.dir/(\\./)?set/>")
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/test)
  if(target STREQUAL SETLAN_HOST_TARGET)
    target_compile_options(${name} PRIVATE -fexceptions -frtti)
    target_link_libraries(${name} PRIVATE GTest::gtest)
    add_test(NAME ${name} COMMAND ${name} --gtest_brief=1)
    continue()
  endif()

  target_sources(${name} PRIVATE ${SETLAN_GTEST_SOURCE}/src/gtest-all.cc)
  target_include_directories(${name} SYSTEM PRIVATE ${SETLAN_GTEST_SOURCE} ${SETLAN_GTEST_SOURCE}/include)
  target_compile_options(${name} PRIVATE -w -O1)
  set_target_properties(${name} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  if(target STREQUAL wasm32-wasi)
    # WASI has no threads, no signals, and no way to capture a stream.
    target_compile_definitions(${name} PRIVATE GTEST_HAS_PTHREAD=0 GTEST_HAS_STREAM_REDIRECTION=0 _WASI_EMULATED_SIGNAL)
    set_property(TARGET ${name} PROPERTY LINK_OPTIONS -L${${target}_libcxx}/lib/wasm32-wasi
                 LINKER:--stack-first,-z,stack-size=4194304 -lwasi-emulated-signal)
  elseif(target STREQUAL x86_64-windows)
    set_target_properties(${name} PROPERTIES SUFFIX .exe)
    target_link_libraries(${name} PRIVATE runtime-start-${target}) # Here even unused code must link.
    target_compile_options(${name} PRIVATE -include${CMAKE_CURRENT_SOURCE_DIR}/Notification.h)
    set_property(TARGET ${name} PROPERTY LINK_OPTIONS -fuse-ld=lld LINKER:--stack,8388608)
  endif()
  target_link_options(${name} PRIVATE ${${target}_flags} -static -Qunused-arguments)
  add_test(NAME ${name} COMMAND ${${target}_runner} $<TARGET_FILE:${name}> --gtest_brief=1)
endforeach()
