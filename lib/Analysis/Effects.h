// What evaluating a piece of Core may do, itself or through the functions that it calls.
#pragma once

#include "Core/Views.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SparseBitVector.h"

namespace setlan::opt {

/// Variables, by their `Id`.
using VariableSet = llvm::SparseBitVector<>;

struct Effects {
  /// Of the variables that are declared outside it.
  VariableSet Reads;
  VariableSet Writes;
  bool DoesInputOrOutput = false;
  /// An endless loop or recursion counts too; a lack of memory does not.
  bool MayFail = false;
  /// Whether it loops, or works on whole sets or arrays.
  bool IsCostly = false;
  bool Returns = false;
  bool LeavesLoop = false;

  /// It only gives a value, or fails.
  bool isPure() const { return Writes.empty() && !DoesInputOrOutput && !Returns && !LeavesLoop; }
  /// Nobody can tell whether it was evaluated.
  bool isSafe() const { return isPure() && !MayFail; }

  /// Returns whether anything was added.
  bool add(const Effects &Other);
};

class EffectAnalysis {
public:
  explicit EffectAnalysis(const core::Program &P);

  Effects of(const core::Node *N) const;
  /// Turns `All` from the effects of the operands of `N` into those of `N`.
  void finish(const core::Node *N, Effects &All) const;
  /// What the function does that a Call or a CallValue calls.
  const Effects &ofCallee(const core::Node *Call) const {
    return Call->Callee ? OfFunctions.at(Call->Callee) : OfUnknown;
  }

private:
  llvm::DenseMap<const core::Function *, Effects> OfFunctions;
  Effects OfUnknown;
};

} // namespace setlan::opt
