# The kinds of machine that programs are compiled for. Each has LLVM's name for it, its back end,
# the oldest CPU to run on, and what is needed beyond that.
macro(describe_target name triple backend cpu features)
  list(APPEND known_targets ${name})
  set(${name}_triple ${triple})
  set(${name}_backend ${backend})
  set(${name}_cpu ${cpu})
  set(${name}_features "${features}")
  set(${name}_folder ${PROJECT_BINARY_DIR}/runtime/${name})
  set(${name}_runtime ${${name}_folder}/runtime.o)
endmacro()
describe_target(x86_64-linux x86_64-pc-linux-gnu X86 x86-64 "")
describe_target(aarch64-linux aarch64-unknown-linux-gnu AArch64 generic "+neon")
# Windows passes a set, which is two words, in memory. A load of both at once stalls if they were just
# stored one by one, so this feature has LLVM copy by words.
describe_target(x86_64-windows x86_64-w64-windows-gnu X86 x86-64 "+slow-unaligned-mem-16")
describe_target(wasm32-wasi wasm32-unknown-wasi WebAssembly generic "+simd128,+bulk-memory,+nontrapping-fptoint")
set(x86_64-windows_runtime ${x86_64-windows_folder}/runtime.a)

set(SETLAN_HOST_TARGET ${CMAKE_SYSTEM_PROCESSOR}-linux)
if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux" OR NOT SETLAN_HOST_TARGET IN_LIST known_targets)
  message(FATAL_ERROR "setlanc runs on Linux, on x86-64 or on 64-bit ARM")
endif()
set(SETLAN_TARGETS ${SETLAN_HOST_TARGET})
if(SETLAN_OTHER_TARGETS)
  list(APPEND SETLAN_TARGETS ${known_targets})
  list(REMOVE_DUPLICATES SETLAN_TARGETS)
endif()

# The options that make Clang compile for a target that is not the host.
set(x86_64-linux_flags --target=x86_64-linux-gnu)
set(aarch64-linux_flags --target=aarch64-linux-gnu)
# Without auto-import, a variable of another file is reached directly, and not through a pointer.
set(x86_64-windows_flags --target=x86_64-w64-windows-gnu -fno-auto-import -DMP_64BIT -DWIN32_LEAN_AND_MEAN
                         -Xclang=-target-feature -Xclang=${x86_64-windows_features})
set(wasm32-wasi_flags --target=wasm32-wasi -Wno-deprecated -msimd128 -mbulk-memory -mnontrapping-fptoint -DMP_64BIT)
set(${SETLAN_HOST_TARGET}_flags "")
if(CMAKE_CROSSCOMPILING)
  set(${SETLAN_HOST_TARGET}_flags --target=${CMAKE_CXX_COMPILER_TARGET})
endif()
set(wasm32-wasi_libcxx ${SETLAN_DOWNLOADS}/libc++-${LLVM_VERSION_MAJOR}/usr/lib/llvm-${LLVM_VERSION_MAJOR})
set(wasm32-wasi_cxx_flags -nostdinc++ -isystem${wasm32-wasi_libcxx}/include/wasm32-wasi/c++/v1)

# Executables for Linux are linked with musl. `setlan` needs none, so it may be installed later.
set(x86_64-linux_musl ${SETLAN_DOWNLOADS}/musl/usr/lib/x86_64-linux-musl)
set(aarch64-linux_musl ${SETLAN_DOWNLOADS}/musl/usr/lib/aarch64-linux-musl)
set(debian_musl /usr/lib/${SETLAN_HOST_TARGET}-musl)
find_path(SETLAN_MUSL libc.a NO_DEFAULT_PATH DOC "The folder of musl's libc.a and crt1.o"
          PATHS ${debian_musl} /usr/lib/musl/lib /usr/${SETLAN_HOST_TARGET}-musl/lib64 /usr/local/musl/lib)
set(${SETLAN_HOST_TARGET}_musl ${debian_musl})
if(SETLAN_MUSL)
  set(${SETLAN_HOST_TARGET}_musl ${SETLAN_MUSL})
endif()
if(SETLAN_OTHER_TARGETS AND NOT EXISTS ${SETLAN_DOWNLOADS}/musl)
  execute_process(COMMAND ${CMAKE_CURRENT_LIST_DIR}/download ${SETLAN_DOWNLOADS} ${LLVM_VERSION_MAJOR}
                  COMMAND_ERROR_IS_FATAL ANY)
endif()

# The same as tables for the driver.
set(SETLAN_GENERATED ${PROJECT_BINARY_DIR}/generated)
function(write_target_table file)
  foreach(name IN LISTS ARGN)
    string(MAKE_C_IDENTIFIER ${name} id)
    string(APPEND rows "SETLAN_TARGET(${id}, ${${name}_backend}, \"${name}\", \"${${name}_triple}\", "
                       "\"${${name}_cpu}\", \"${${name}_features}\", \"${${name}_folder}\", "
                       "\"${${name}_runtime}\")\n")
  endforeach()
  file(CONFIGURE OUTPUT ${SETLAN_GENERATED}/${file} CONTENT "@rows@#undef SETLAN_TARGET\n" @ONLY)
endfunction()
write_target_table(HostTarget.inc ${SETLAN_HOST_TARGET})
write_target_table(Targets.inc ${SETLAN_TARGETS})

set(other_backends ${LLVM_TARGETS_TO_BUILD})
foreach(name IN LISTS SETLAN_TARGETS)
  set(backend ${${name}_backend})
  list(REMOVE_ITEM other_backends ${backend})
  set(${name}_llvm LLVM${backend}CodeGen LLVM${backend}AsmParser LLVM${backend}Desc LLVM${backend}Info)
endforeach()
list(TRANSFORM other_backends REPLACE ".+" "SETLAN_OTHER_TARGET(\\0)")
list(JOIN other_backends "\n" other_backends)
file(CONFIGURE OUTPUT ${SETLAN_GENERATED}/OtherTargets.inc CONTENT "@other_backends@\n" @ONLY)

if(SETLAN_SANITIZE)
  # The sanitizers need the shared C library: ask Clang how it would link.
  execute_process(COMMAND ${CMAKE_CXX_COMPILER} "-###" ${SETLAN_SANITIZER_FLAGS} -no-pie -o OUTPUT
                          ${SETLAN_TOMMATH}
                  ERROR_VARIABLE plan COMMAND_ERROR_IS_FATAL ANY)
  string(REGEX MATCH "\"--eh-frame-hdr\".*" link_arguments "${plan}")
  string(REPLACE "\"-o\" \"OUTPUT\" " "" link_arguments "${link_arguments}")
  string(REPLACE "\" \"" "\", \"" link_arguments "${link_arguments}")
else()
  set(link_arguments "\"-static\"")
endif()
file(CONFIGURE OUTPUT ${SETLAN_GENERATED}/LinkArguments.inc CONTENT "@link_arguments@\n" @ONLY)

# The same again for web/CMakeLists.txt, whose compiler carries the runtimes of this build.
set(exported PROJECT_VERSION SETLAN_SAME_EVERYWHERE SETLAN_GENERATED SETLAN_HOST_TARGET SETLAN_TARGETS)
foreach(name IN LISTS SETLAN_TARGETS)
  list(APPEND exported ${name}_folder ${name}_runtime ${name}_llvm)
endforeach()
foreach(variable IN LISTS exported)
  string(APPEND settings "set(${variable} [[${${variable}}]])\n")
endforeach()
file(CONFIGURE OUTPUT ${SETLAN_GENERATED}/Targets.cmake CONTENT "@settings@" @ONLY)
