// Which globals a call may read or change, itself or through other calls.
#pragma once

#include "Core/Program.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SparseBitVector.h"

namespace setlan::opt {

/// Variables, by their `Id`.
using VariableSet = llvm::SparseBitVector<>;

/// Only globals that hold reference counts are of interest.
class GlobalUses {
public:
  explicit GlobalUses(const core::Program &P);

  const VariableSet &all() const { return All; }

  /// `Call` is a Call or a CallValue.
  const VariableSet &of(const core::Node *Call) const {
    return Call->Callee ? Uses.at(Call->Callee) : All;
  }

private:
  VariableSet All;
  llvm::DenseMap<const core::Function *, VariableSet> Uses;
};

} // namespace setlan::opt
