find_library(SETLAN_TOMMATH libtommath.a REQUIRED)

# All that the compiler sees of the runtime.
add_library(runtime-interface INTERFACE)
target_include_directories(runtime-interface INTERFACE include)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/Start.cpp$")
add_library(runtime OBJECT ${sources})
add_library(runtime-start OBJECT Start.cpp)
target_include_directories(runtime PUBLIC .)
target_link_libraries(runtime PUBLIC runtime-interface common ${SETLAN_TOMMATH})
# libsetlan.a is linked by other tools too, which make position-independent executables.
target_compile_options(runtime PRIVATE -fpie -fdirect-access-external-data)
target_compile_options(runtime-start PRIVATE -fpie -fdirect-access-external-data)
target_link_libraries(runtime-start PRIVATE runtime)
if(NOT SETLAN_SANITIZE)
  target_compile_options(runtime PRIVATE -O3 -fno-builtin-wcslen)
endif()
set_source_files_properties(kernels/Avx2.cpp PROPERTIES COMPILE_OPTIONS "-mavx2;-mbmi;-mbmi2")
set_source_files_properties(kernels/Avx512.cpp PROPERTIES COMPILE_OPTIONS
  "-mbmi;-mbmi2;-mavx512bw;-mavx512vl;-mavx512dq;-mavx512vbmi2;-mavx512vpopcntdq")

# Each fast path must be whole, with no call to an inline function left in it.
set(tools ${LLVM_TOOLS_BINARY_DIR})
add_custom_command(OUTPUT fast-paths.bc
  COMMAND ${CMAKE_CXX_COMPILER} -std=c++20 -O2 -DNDEBUG -fno-exceptions -fno-rtti -fno-pie -fno-math-errno
          -fno-asynchronous-unwind-tables -fno-ident -mllvm -inline-threshold=100000
          -mllvm -inline-cold-callsite-threshold=100000 -emit-llvm -S
          -MD -MT fast-paths.bc -MF fast-paths.d
          -I${CMAKE_CURRENT_SOURCE_DIR} -I${CMAKE_CURRENT_SOURCE_DIR}/include -I${PROJECT_SOURCE_DIR}/common
          ${CMAKE_CURRENT_SOURCE_DIR}/FastPaths.cpp -o fast-paths.ll
  COMMAND ${CMAKE_COMMAND} -DINPUT=fast-paths.ll -DOUTPUT=fast-paths.ll -P ${PROJECT_SOURCE_DIR}/cmake/PlainNames.cmake
  COMMAND ${tools}/llvm-as fast-paths.ll -o fast-paths.bc
  DEPENDS FastPaths.cpp ${PROJECT_SOURCE_DIR}/cmake/PlainNames.cmake DEPFILE fast-paths.d VERBATIM)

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

# What IR and objects may use of the C library. docs/ir.md promises these.
set(c_library abort calloc exit fflush fmod free getchar malloc memcmp memcpy memmove memset pow printf putchar
              puts realloc snprintf strcmp strlen __stack_chk_fail)
list(TRANSFORM c_library PREPEND --undefined= OUTPUT_VARIABLE pull_in)
list(TRANSFORM c_library PREPEND --keep-global-symbol= OUTPUT_VARIABLE keep)
list(TRANSFORM c_library PREPEND --weaken-symbol= OUTPUT_VARIABLE weaken)

# Only these names stay visible, so that a program may use any other for itself.
set(hide ${tools}/llvm-objcopy --wildcard --keep-global-symbol=setlan_*)
set(join ${tools}/ld.lld --relocatable --strip-debug --unique --force-group-allocation)
set(objects $<TARGET_OBJECTS:runtime-start> $<TARGET_OBJECTS:runtime>)
system_files(first crt1.o crti.o crtbeginT.o)
system_files(cxx_library libstdc++.a)
system_files(libraries libm.a libgcc.a libgcc_eh.a libc.a)
system_files(last crtend.o crtn.o)
if(SETLAN_SANITIZE)
  set(make_runtime COMMAND ${tools}/ld.lld --relocatable ${objects} -o runtime.o)
else()
  set(make_runtime
    COMMAND ${join} ${pull_in} ${first} ${objects} --start-group ${SETLAN_TOMMATH} ${cxx_library} ${libraries}
            --end-group ${last} -o runtime.o
    COMMAND ${hide} --keep-global-symbol=_start ${keep} ${weaken} runtime.o)
endif()
add_custom_command(OUTPUT runtime.o ${make_runtime}
  DEPENDS ${objects} runtime runtime-start COMMAND_EXPAND_LISTS VERBATIM)

list(JOIN c_library "$<SEMICOLON>" c_library)
add_custom_command(OUTPUT RuntimeSymbols.inc
  COMMAND ${CMAKE_COMMAND} -DNM=${tools}/llvm-nm -DOBJECT=runtime.o -DC_LIBRARY=${c_library}
          -DOUTPUT=RuntimeSymbols.inc -P ${PROJECT_SOURCE_DIR}/cmake/ListSymbols.cmake
  DEPENDS runtime.o ${PROJECT_SOURCE_DIR}/cmake/ListSymbols.cmake VERBATIM)
add_custom_target(runtime-for-programs DEPENDS runtime.o fast-paths.bc RuntimeSymbols.inc)

# The library for other linkers needs only the C library. It is laid out as when installed.
set(library ${PROJECT_BINARY_DIR}/lib/setlan/libsetlan.a)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/lib/setlan)
add_custom_command(OUTPUT ${library}
  COMMAND ${join} ${objects} ${SETLAN_TOMMATH} ${cxx_library} -o setlan.o
  COMMAND ${hide} setlan.o
  COMMAND ${tools}/llvm-ar rcs ${library} setlan.o
  DEPENDS ${objects} runtime runtime-start COMMAND_EXPAND_LISTS VERBATIM)
add_custom_target(runtime-library ALL DEPENDS ${library})
configure_file(include/setlan.h ${PROJECT_BINARY_DIR}/include/setlan.h COPYONLY)
