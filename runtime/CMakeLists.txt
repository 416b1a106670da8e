include(${PROJECT_SOURCE_DIR}/cmake/Runtime.cmake)

# All that the compiler sees of the runtime.
add_library(runtime-interface INTERFACE)
target_include_directories(runtime-interface INTERFACE include)

set_source_files_properties(base/Translate.cpp PROPERTIES INCLUDE_DIRECTORIES ${SETLAN_GENERATED})
set_source_files_properties(kernels/x86_64/Avx2.cpp PROPERTIES COMPILE_OPTIONS "-mavx2;-mbmi;-mbmi2")
set_source_files_properties(kernels/x86_64/Avx512.cpp PROPERTIES COMPILE_OPTIONS
  "-mbmi;-mbmi2;-mavx512bw;-mavx512vl;-mavx512dq;-mavx512vbmi2;-mavx512vpopcntdq")
add_custom_target(runtime-files)
foreach(target IN LISTS SETLAN_TARGETS)
  add_runtime(${target})
  add_dependencies(runtime-files runtime-files-${target})
endforeach()

set(host ${SETLAN_HOST_TARGET})
list(JOIN c_library "$<SEMICOLON>" c_library)
add_custom_command(OUTPUT ${SETLAN_GENERATED}/RuntimeSymbols.inc
  COMMAND ${CMAKE_COMMAND} -DNM=${SETLAN_TOOLS}/llvm-nm -DOBJECT=setlan.o -DC_LIBRARY=${c_library}
          -DOUTPUT=${SETLAN_GENERATED}/RuntimeSymbols.inc -P ${PROJECT_SOURCE_DIR}/cmake/ListSymbols.cmake
  DEPENDS runtime-library setlan.o ${PROJECT_SOURCE_DIR}/cmake/ListSymbols.cmake VERBATIM)
add_custom_target(runtime-symbols DEPENDS ${SETLAN_GENERATED}/RuntimeSymbols.inc)

# The library for other linkers needs only the C library. It is laid out as when installed.
# `lli` loads it too, so it has no thread-local data, and no two sections of one name.
set(library ${PROJECT_BINARY_DIR}/lib/setlan/libsetlan.a)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/lib/setlan)
system_files(cxx_library ${host} libstdc++.a libgcc.a)
add_custom_command(OUTPUT ${library} setlan.o
  COMMAND ${join} ${${host}_objects} ${SETLAN_TOMMATH} ${cxx_library} -o setlan.o
  COMMAND ${hide} setlan.o
  COMMAND ${SETLAN_TOOLS}/llvm-ar rcs ${library} setlan.o
  DEPENDS ${${host}_objects} ${${host}_parts} COMMAND_EXPAND_LISTS VERBATIM)
add_custom_target(runtime-library ALL DEPENDS ${library})
configure_file(include/setlan.h ${PROJECT_BINARY_DIR}/include/setlan.h COPYONLY)
