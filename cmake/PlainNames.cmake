# Copies LLVM IR from INPUT to OUTPUT, with plain names for the C++ types that it mentions.
# The fast paths are inlined into programs, whose IR students read. Run with -P.
file(READ ${INPUT} text)
string(REGEX REPLACE "\"(struct|class|union)\\.setlan::rt::([A-Za-z]+)\"" "runtime.\\2" text "${text}")
string(REGEX REPLACE "_ZTSN6setlan2rt[0-9]+([A-Za-z0-9]*)E" "\\1" text "${text}")
string(REGEX REPLACE "_ZTS[0-9]*" "" text "${text}")
file(WRITE ${OUTPUT} "${text}")
