# What the Driver library takes from the build: the runtime, the arguments that
# link a program with it, and the targets to leave out.

set(object ${PROJECT_BINARY_DIR}/runtime/runtime.o)
set(bitcode ${PROJECT_BINARY_DIR}/runtime/fast-paths.bc)
set(script ${PROJECT_SOURCE_DIR}/runtime/gdb/setlan_gdb.py)
add_dependencies(Driver runtime-for-programs)
set_source_files_properties(Driver/Embedded.cpp PROPERTIES
  OBJECT_DEPENDS "${object};${bitcode};${script}"
  COMPILE_DEFINITIONS "SETLAN_RUNTIME_OBJECT=\"${object}\";SETLAN_FAST_PATHS=\"${bitcode}\";SETLAN_GDB_SCRIPT=\"${script}\"")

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

set(other_targets ${LLVM_TARGETS_TO_BUILD})
list(REMOVE_ITEM other_targets X86)
list(TRANSFORM other_targets REPLACE ".+" "SETLAN_OTHER_TARGET(\\0)")
list(JOIN other_targets "\n" other_targets)

set(generated ${CMAKE_CURRENT_BINARY_DIR}/generated)
file(CONFIGURE OUTPUT ${generated}/LinkArguments.inc CONTENT "@link_arguments@\n" @ONLY)
file(CONFIGURE OUTPUT ${generated}/OtherTargets.inc CONTENT "@other_targets@\n" @ONLY)
target_include_directories(Driver PRIVATE ${generated} ${PROJECT_BINARY_DIR}/runtime)
