// Records that are too large to be LLVM's values.
#pragma once

#include "llvm/IR/Module.h"

namespace setlan::codegen {

bool isLargeValue(llvm::Type *Ty, const llvm::Module &M);

/// Rewrites what the emitters have made, so that no instruction gives or takes a large value.
void keepLargeValuesInMemory(llvm::Module &M);

} // namespace setlan::codegen
