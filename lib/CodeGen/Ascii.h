// Whether a program's characters all fit in a byte. Its strings then need a quarter of the memory.
#pragma once

#include "Core/Program.h"

namespace setlan::codegen {

/// Whether no value of the program can be, or hold, a character outside ASCII.
bool hasOnlyAscii(const core::Program &P);

} // namespace setlan::codegen
