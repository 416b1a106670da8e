// From the program's object code to an executable, with LLD in this process.
#pragma once

#include "Basic/LLVM.h"

#include "llvm/Support/Error.h"

namespace setlan::driver {

/// Returns the bytes of the executable; nothing touches the disk.
llvm::Expected<std::string> link(StringRef Object, bool KeepSymbols);

} // namespace setlan::driver
