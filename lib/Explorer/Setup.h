// What the page must know of the compiler before it starts: `Setup` in explorer/src/compiler.
#pragma once

#include "Explorer/Task.h"

#include "llvm/Support/JSON.h"

namespace setlan::explorer {

/// `Program` is the one that the page opens with, or null.
std::string setupAsJson(const Tools &Compiler, llvm::json::Value Program);

} // namespace setlan::explorer
