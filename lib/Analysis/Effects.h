// Side-effect analysis, or mod/ref: what evaluating a piece of Core may do, itself or through
// the functions that it calls. What each operation does by itself is in Ops.def.
#pragma once

#include "Core/Contract.h"
#include "Core/Views.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SparseBitVector.h"

namespace setlan::analysis {

class RangeAnalysis;

/// Variables, by their `Id`.
using VariableSet = llvm::SparseBitVector<>;

struct Effects {
  /// Of the variables that are declared outside it.
  VariableSet Reads;
  VariableSet Writes;
  bool DoesInputOrOutput = false;
  /// Whether it has a `once` of more than a constant. A copy of that would have its own memory.
  bool Remembers = false;
  /// An endless loop or recursion counts too; a lack of memory does not.
  bool MayFail = false;
  bool MayRecurse = false;
  bool Returns = false;
  bool LeavesLoop = false;
  core::Cost Takes = core::Cost::Small;
  /// How many operations it has, with those of its calls. Enough small ones are not small.
  size_t Operations = 0;

  /// It only gives a value, or fails.
  bool isPure() const {
    return Writes.empty() && !DoesInputOrOutput && !Remembers && !Returns && !LeavesLoop;
  }
  /// Nobody can tell whether it was evaluated, except by the time.
  bool isSafe() const { return isPure() && !MayFail; }

  /// Returns whether anything but `Operations` grew.
  bool add(const Effects &Other);
};

/// Whether `N` itself may fail, its operands aside.
bool mayFail(const core::Node *N);

/// Whether `N` is a division that is promised to meet no negative number. That may rest on a test,
/// so it cannot be moved, though it could not fail anywhere.
bool promisesSigns(const core::Node *N);

/// Whether `N` itself only gives a value, its operands aside, and so may go if that is not needed.
bool isRemovable(const core::Node *N);
/// The same, with its operands.
bool canBeDropped(const core::Node *N);

class EffectAnalysis {
public:
  /// `unchecked` may hold only behind the tests that guard it. A pass that moves code past tests
  /// gives `Proofs`, which then decide in its place, and also show which integers are small.
  explicit EffectAnalysis(const core::Program &P, const RangeAnalysis *Proofs = nullptr);

  Effects of(const core::Node *N) const;
  /// Turns `All` from the effects of the operands of `N` into those of `N`.
  void finish(const core::Node *N, Effects &All) const;

  /// What the function does that a Call or a CallValue calls.
  const Effects &ofCallee(const core::Node *Call) const {
    return Call->Callee ? OfFunctions.at(Call->Callee) : OfUnknown;
  }
  /// What all the functions do that `N` calls.
  Effects ofCallsIn(core::Node *N) const;

private:
  bool canFail(const core::Node *N) const;
  core::Cost costOf(const core::Node *N) const;

  const RangeAnalysis *Proofs;
  llvm::DenseMap<const core::Function *, Effects> OfFunctions;
  Effects OfUnknown;
};

} // namespace setlan::analysis
