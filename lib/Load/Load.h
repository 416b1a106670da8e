// For `setlan`: puts the program's object code in this process's memory, joined
// to the runtime that is there already. That is quicker than linking a file.
#pragma once

#include "Basic/LLVM.h"

#include "llvm/Support/Error.h"

#include <vector>

namespace setlan::driver {

struct LoadedProgram {
  int (*Main)(int Argc, char **Argv);
  /// What `llvm.global_ctors` and `llvm.global_dtors` named, in the order in which they run.
  std::vector<void (*)()> Constructors;
  std::vector<void (*)()> Destructors;
};

llvm::Expected<LoadedProgram> load(StringRef Object);

} // namespace setlan::driver
