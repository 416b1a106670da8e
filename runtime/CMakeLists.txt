find_library(SETLAN_TOMMATH libtommath.a REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/Start.cpp$")
add_library(runtime OBJECT ${sources})
add_library(runtime-start OBJECT Start.cpp)
target_include_directories(runtime PUBLIC .)
target_link_libraries(runtime PUBLIC ${SETLAN_TOMMATH})
target_link_libraries(runtime-start PRIVATE runtime)
if(NOT SETLAN_SANITIZE)
  target_compile_options(runtime PRIVATE -O3 -fno-builtin-wcslen)
endif()
set_source_files_properties(kernels/Avx2.cpp PROPERTIES COMPILE_OPTIONS "-mavx2;-mbmi;-mbmi2")
set_source_files_properties(kernels/Avx512.cpp PROPERTIES COMPILE_OPTIONS
  "-mbmi;-mbmi2;-mavx512bw;-mavx512vl;-mavx512dq;-mavx512vbmi2;-mavx512vpopcntdq")

# Each fast path must be whole, with no call to an inline function left in it.
add_custom_command(OUTPUT fast-paths.bc
  COMMAND ${CMAKE_CXX_COMPILER} -std=c++20 -O2 -DNDEBUG -fno-exceptions -fno-rtti -fno-pie -fno-math-errno
          -fno-asynchronous-unwind-tables -fno-ident -mllvm -inline-threshold=100000
          -mllvm -inline-cold-callsite-threshold=100000 -emit-llvm -MD -MF ${CMAKE_CURRENT_BINARY_DIR}/fast-paths.d
          -I${CMAKE_CURRENT_SOURCE_DIR} -c ${CMAKE_CURRENT_SOURCE_DIR}/FastPaths.cpp -o ${CMAKE_CURRENT_BINARY_DIR}/fast-paths.bc
  DEPENDS FastPaths.cpp DEPFILE fast-paths.d VERBATIM)

# The runtime and what it needs of the system's libraries become one object file,
# so that linking a program reads no archive and needs no -dev package.
function(system_files result)
  foreach(name IN LISTS ARGN)
    execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=${name}
                    OUTPUT_VARIABLE path OUTPUT_STRIP_TRAILING_WHITESPACE)
    list(APPEND paths ${path})
  endforeach()
  set(${result} ${paths} PARENT_SCOPE)
endfunction()

set(objects $<TARGET_OBJECTS:runtime-start> $<TARGET_OBJECTS:runtime>)
set(inputs ${objects})
if(NOT SETLAN_SANITIZE)
  system_files(first crt1.o crti.o crtbeginT.o)
  system_files(libraries libstdc++.a libm.a libgcc.a libgcc_eh.a libc.a)
  system_files(last crtend.o crtn.o)
  set(inputs --strip-debug --unique --force-group-allocation ${first} ${objects}
             --start-group ${SETLAN_TOMMATH} ${libraries} --end-group ${last})
endif()
add_custom_command(OUTPUT runtime.o
  COMMAND ${LLVM_TOOLS_BINARY_DIR}/ld.lld --relocatable ${inputs} -o runtime.o
  DEPENDS ${objects} runtime runtime-start COMMAND_EXPAND_LISTS VERBATIM)

add_custom_command(OUTPUT RuntimeSymbols.inc
  COMMAND ${CMAKE_COMMAND} -DNM=${LLVM_TOOLS_BINARY_DIR}/llvm-nm -DOBJECT=runtime.o -DOUTPUT=RuntimeSymbols.inc
          -P ${PROJECT_SOURCE_DIR}/cmake/ListSymbols.cmake
  DEPENDS runtime.o ${PROJECT_SOURCE_DIR}/cmake/ListSymbols.cmake VERBATIM)

add_custom_target(runtime-for-programs DEPENDS runtime.o fast-paths.bc RuntimeSymbols.inc)
