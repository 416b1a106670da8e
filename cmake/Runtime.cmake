# Builds the runtime for one target, in that target's folder:
#
#   runtime.o       all of it, with what it needs of the system's libraries, so that linking a
#                   program reads no archive and needs no -dev package; for Windows, runtime.a
#   interface.bc    the public functions, which the compiler inlines everywhere
#   fast-paths.bc   the usual cases of what those call, which it inlines in code that runs often

include(${CMAKE_CURRENT_LIST_DIR}/CLibrary.cmake)

# A program gets a weak alias of each name that it is lent. If it defines that name for itself,
# the runtime and the C library still use their own.
foreach(name IN LISTS c_library)
  list(APPEND add_aliases --undefined=${name} --defsym=setlan_lent_${name}=${name})
  list(APPEND name_aliases --redefine-sym=setlan_lent_${name}=${name} --weaken-symbol=setlan_lent_${name})
endforeach()

# Only these names stay visible, so that a program may use any other for itself.
set(hide ${SETLAN_TOOLS}/llvm-objcopy --wildcard --keep-global-symbol=setlan_*)
set(join ${SETLAN_TOOLS}/ld.lld --relocatable --strip-debug --force-group-allocation)

function(system_files result target)
  foreach(name IN LISTS ARGN)
    execute_process(COMMAND ${CMAKE_CXX_COMPILER} ${${target}_flags} -print-file-name=${name}
                    OUTPUT_VARIABLE path OUTPUT_STRIP_TRAILING_WHITESPACE)
    if(NOT EXISTS ${path})
      message(FATAL_ERROR "${name} for ${target} is not installed")
    endif()
    list(APPEND paths ${path})
  endforeach()
  set(${result} ${paths} PARENT_SCOPE)
endfunction()

# The system has LibTomMath for the host alone.
function(add_tommath target)
  if(target STREQUAL SETLAN_HOST_TARGET)
    add_library(tommath-${target} STATIC IMPORTED GLOBAL)
    set_target_properties(tommath-${target} PROPERTIES IMPORTED_LOCATION ${SETLAN_TOMMATH})
    target_include_directories(tommath-${target} INTERFACE ${SETLAN_TOMMATH_HEADERS})
    return()
  endif()
  file(GLOB sources ${SETLAN_DOWNLOADS}/libtommath/*.c)
  list(FILTER sources EXCLUDE REGEX "(rand|prime|deprecated)[^/]*$")
  add_library(tommath-${target} STATIC ${sources})
  target_compile_options(tommath-${target} PRIVATE ${${target}_flags} -w)
  target_include_directories(tommath-${target} SYSTEM PUBLIC ${SETLAN_DOWNLOADS}/libtommath)
  set_target_properties(tommath-${target} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
endfunction()

# Three libraries: what all targets share, this one's own folders, and the start of a program.
function(add_runtime_objects target)
  string(REGEX MATCH "(.*)-(.*)" whole ${target})
  file(GLOB own CONFIGURE_DEPENDS */${CMAKE_MATCH_1}/*.cpp */${CMAKE_MATCH_2}/*.cpp)
  file(GLOB shared CONFIGURE_DEPENDS FastPaths.cpp */*.cpp set/forms/*.cpp)
  add_library(runtime-shared-${target} OBJECT ${shared})
  add_library(runtime-own-${target} OBJECT ${own})
  add_library(runtime-start-${target} OBJECT Start.cpp)

  add_library(runtime-headers-${target} INTERFACE)
  target_include_directories(runtime-headers-${target} INTERFACE .)
  target_link_libraries(runtime-headers-${target} INTERFACE runtime-interface common tommath-${target})
  target_compile_options(runtime-headers-${target} INTERFACE ${${target}_flags}
                         "$<$<COMPILE_LANGUAGE:CXX>:${${target}_cxx_flags}>")
  foreach(part shared own start)
    set(library runtime-${part}-${target})
    target_link_libraries(${library} PRIVATE runtime-headers-${target})
    # There is one thread, and the guards would bring in the C++ library's thread-local data.
    target_compile_options(${library} PRIVATE -fno-threadsafe-statics)
    target_compile_options(${library} PRIVATE $<$<NOT:$<BOOL:${SETLAN_SANITIZE}>>:-O3 -fno-builtin-wcslen>)
    if(target STREQUAL SETLAN_HOST_TARGET)
      # libsetlan.a is linked by other tools too, which make position-independent executables.
      target_compile_options(${library} PRIVATE -fpie -fdirect-access-external-data)
    elseif(NOT part STREQUAL "own")
      set_target_properties(${library} PROPERTIES EXPORT_COMPILE_COMMANDS OFF) # Lint it only once.
    endif()
  endforeach()

  add_library(runtime-${target} INTERFACE)
  target_link_libraries(runtime-${target} INTERFACE runtime-headers-${target}
                        $<TARGET_OBJECTS:runtime-shared-${target}> $<TARGET_OBJECTS:runtime-own-${target}>)
endfunction()

# The parts of the C library that executables take from us. `setlan` and libsetlan.a use the system's.
function(add_own_libc target)
  string(REGEX REPLACE ".*-" "" system ${target})
  file(GLOB sources CONFIGURE_DEPENDS platform/libc/*.cpp platform/libc/${system}/*.cpp)
  add_library(runtime-libc-${target} OBJECT ${sources})
  target_link_libraries(runtime-libc-${target} PRIVATE runtime-headers-${target})
  target_compile_options(runtime-libc-${target} PRIVATE -fno-builtin -U_FORTIFY_SOURCE)
endfunction()

# Each function must be whole, with no call to an inline function left in it.
function(add_bitcode target name)
  set(stem ${${target}_folder}/${name})
  foreach(source IN LISTS ARGN)
    cmake_path(GET source STEM part)
    set(part ${stem}-${part})
    add_custom_command(OUTPUT ${part}.bc
      COMMAND ${CMAKE_CXX_COMPILER} ${${target}_flags} ${${target}_cxx_flags} ${SETLAN_SAME_EVERYWHERE}
              -std=c++20 -O2 -DNDEBUG -fno-exceptions -fno-rtti -fno-pie -fno-math-errno -fno-slp-vectorize
              -fno-asynchronous-unwind-tables -fno-ident -mllvm -inline-threshold=100000
              -mllvm -inline-cold-callsite-threshold=100000 -emit-llvm -c -MD -MT ${part}.bc -MF ${part}.d
              -I${CMAKE_CURRENT_SOURCE_DIR} -I${CMAKE_CURRENT_SOURCE_DIR}/include -I${PROJECT_SOURCE_DIR}/common
              ${CMAKE_CURRENT_SOURCE_DIR}/${source} -o ${part}.bc
      DEPENDS ${source} DEPFILE ${part}.d VERBATIM)
    list(APPEND parts ${part}.bc)
  endforeach()
  add_custom_command(OUTPUT ${stem}.bc
    COMMAND ${SETLAN_TOOLS}/llvm-link -S ${parts} -o ${stem}.ll
    COMMAND ${CMAKE_COMMAND} -DINPUT=${stem}.ll -DOUTPUT=${stem}.ll -P ${PROJECT_SOURCE_DIR}/cmake/PlainNames.cmake
    COMMAND ${SETLAN_TOOLS}/llvm-as ${stem}.ll -o ${stem}.bc
    DEPENDS ${parts} ${PROJECT_SOURCE_DIR}/cmake/PlainNames.cmake VERBATIM)
endfunction()

function(add_runtime target)
  file(MAKE_DIRECTORY ${${target}_folder})
  add_tommath(${target})
  add_runtime_objects(${target})
  add_bitcode(${target} interface public/Arrays.cpp public/Collections.cpp public/Numbers.cpp public/Sets.cpp
              public/Values.cpp)
  add_bitcode(${target} fast-paths FastPaths.cpp)

  set(parts runtime-start-${target} runtime-shared-${target} runtime-own-${target})
  list(TRANSFORM parts REPLACE ".+" "$<TARGET_OBJECTS:\\0>" OUTPUT_VARIABLE objects)
  set(${target}_parts ${parts} PARENT_SCOPE)
  set(${target}_objects ${objects} PARENT_SCOPE)
  set(tommath $<TARGET_FILE:tommath-${target}>)
  set(result ${${target}_runtime})
  if(NOT SETLAN_SANITIZE AND NOT target STREQUAL wasm32-wasi)
    add_own_libc(${target})
    list(APPEND parts runtime-libc-${target})
    list(APPEND objects $<TARGET_OBJECTS:runtime-libc-${target}>)
  endif()
  if(SETLAN_SANITIZE)
    set(commands COMMAND ${SETLAN_TOOLS}/ld.lld --relocatable ${objects} -o ${result})
  elseif(target STREQUAL wasm32-wasi)
    system_files(libraries ${target} crt1-command.o libc.a)
    execute_process(COMMAND ${CMAKE_CXX_COMPILER} ${${target}_flags} -print-libgcc-file-name
                    OUTPUT_VARIABLE builtins OUTPUT_STRIP_TRAILING_WHITESPACE)
    # This linker brings in only what an object names.
    set(functions ${portable_library})
    list(REMOVE_ITEM functions stdin stdout stderr)
    list(JOIN functions "(void), " functions)
    list(JOIN portable_library ", &" names)
    file(CONFIGURE OUTPUT ${${target}_folder}/lent.c CONTENT
         "void @functions@(void);\nextern int stdin, stdout, stderr;\nvoid *const setlan_lent[] = {&@names@};\n" @ONLY)
    set_source_files_properties(${${target}_folder}/lent.c PROPERTIES COMPILE_OPTIONS "-fno-builtin;-w")
    target_sources(runtime-start-${target} PRIVATE ${${target}_folder}/lent.c)
    set(commands COMMAND ${SETLAN_TOOLS}/wasm-ld --relocatable --strip-debug
                         ${objects} ${tommath} ${${target}_libcxx}/lib/wasm32-wasi/libc++.a
                         ${${target}_libcxx}/lib/wasm32-wasi/libc++abi.a ${libraries} ${builtins} -o ${result})
  elseif(target STREQUAL x86_64-windows)
    system_files(cxx_library ${target} libstdc++.a)
    system_files(libraries ${target} crt2.o libmingw32.a libgcc.a libmingwex.a libmsvcrt.a libkernel32.a)
    list(JOIN windows_library "," lent)
    set(script ${PROJECT_SOURCE_DIR}/cmake/JoinForWindows.cmake)
    set(commands
      COMMAND ${SETLAN_TOOLS}/llvm-ar x --output ${${target}_folder} ${cxx_library} floating_to_chars.o
      COMMAND ${CMAKE_COMMAND} -DTOOLS=${SETLAN_TOOLS} -DOUTPUT=${result} -DLENT=${lent} -P ${script} --
              ${objects} ${tommath} ${${target}_folder}/floating_to_chars.o ${libraries}
      DEPENDS ${script})
  else()
    system_files(libraries ${target} libstdc++.a libgcc.a)
    set(commands
      COMMAND ${join} --unique ${add_aliases} ${${target}_musl}/crt1.o ${objects} ${tommath} ${${target}_musl}/libc.a
              ${libraries} -o ${result}
      COMMAND ${hide} --keep-global-symbol=_start ${result}
      COMMAND ${SETLAN_TOOLS}/llvm-objcopy ${name_aliases} ${result})
  endif()
  add_custom_command(OUTPUT ${result} ${commands} DEPENDS ${objects} ${parts} ${tommath} COMMAND_EXPAND_LISTS VERBATIM)
  add_custom_target(runtime-bitcode-${target} DEPENDS ${${target}_folder}/interface.bc
                    ${${target}_folder}/fast-paths.bc)
  add_custom_target(runtime-files-${target} DEPENDS ${result} runtime-bitcode-${target})
endfunction()
