// The parts of the runtime that are built into the compiler, which so needs no
// file beside it.
#pragma once

#include "Basic/LLVM.h"

namespace setlan::driver {

/// One object file: the runtime, with what it needs of the C library.
StringRef runtimeObject();

/// runtime/FastPaths.cpp as LLVM bitcode.
StringRef fastPathBitcode();

/// runtime/gdb/setlan_gdb.py.
StringRef debuggerScript();

} // namespace setlan::driver
