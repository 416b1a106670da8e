# Writes SETLAN_SYMBOL(name) to OUTPUT for each symbol of the runtime's OBJECT that
# generated code may refer to. Run with -P; NM is the tool.

cmake_minimum_required(VERSION 3.25)

execute_process(COMMAND ${NM} --defined-only --extern-only --just-symbol-name ${OBJECT}
                OUTPUT_VARIABLE listing COMMAND_ERROR_IS_FATAL ANY)
string(REPLACE "\n" ";" names "${listing}")
# Inlined fast paths call the engine by its C++ names.
list(FILTER names INCLUDE REGEX "^(setlan_|_ZN6setlan2rt)")
list(TRANSFORM names REPLACE ".+" "SETLAN_SYMBOL(\\0)\n")
file(WRITE ${OUTPUT} ${names})
