// For `setlan`: puts the program's object code in this process's memory, joined
// to the runtime that is there already. That is quicker than linking a file.
#pragma once

#include "Basic/LLVM.h"

#include "llvm/Support/Error.h"

namespace setlan::driver {

using MainFunction = int (*)(int Argc, char **Argv);

llvm::Expected<MainFunction> load(StringRef Object);

} // namespace setlan::driver
