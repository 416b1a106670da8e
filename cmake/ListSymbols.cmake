# Writes to OUTPUT a line for each symbol of the runtime's OBJECT that a program may refer to:
# SETLAN_PUBLIC_SYMBOL(name) for those of setlan.h, SETLAN_LENT_SYMBOL(name) for those of the C
# library, and SETLAN_SYMBOL(name) for the others. The first two default to the last.
# Run with -P; NM is the tool, and C_LIBRARY lists what the C library lends.
cmake_minimum_required(VERSION 3.25)
execute_process(COMMAND ${NM} --defined-only --extern-only --just-symbol-name ${OBJECT}
                OUTPUT_VARIABLE listing COMMAND_ERROR_IS_FATAL ANY)
string(REPLACE "\n" ";" names "${listing}")
list(FILTER names INCLUDE REGEX "^setlan_")
set(public ${names})
list(FILTER public EXCLUDE REGEX "^setlan_(fast|engine|format)_")
list(REMOVE_ITEM names ${public})
list(TRANSFORM C_LIBRARY REPLACE ".+" "SETLAN_LENT_SYMBOL(\\0)\n" OUTPUT_VARIABLE lent)
list(TRANSFORM public REPLACE ".+" "SETLAN_PUBLIC_SYMBOL(\\0)\n")
list(TRANSFORM names REPLACE ".+" "SETLAN_SYMBOL(\\0)\n")
file(WRITE ${OUTPUT}
  "#ifndef SETLAN_PUBLIC_SYMBOL\n#define SETLAN_PUBLIC_SYMBOL SETLAN_SYMBOL\n#endif\n"
  "#ifndef SETLAN_LENT_SYMBOL\n#define SETLAN_LENT_SYMBOL SETLAN_SYMBOL\n#endif\n"
  ${public} ${names} ${lent} "#undef SETLAN_LENT_SYMBOL\n#undef SETLAN_PUBLIC_SYMBOL\n#undef SETLAN_SYMBOL\n")
