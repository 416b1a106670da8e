// A LoopNest with a place to declare variables outside each loop, for the passes that keep
// something from one round to the next.
#pragma once

#include "Analysis/Invariance.h"
#include "Core/Builder.h"

namespace setlan::opt {

class LoopScopes : public analysis::LoopNest {
public:
  LoopScopes(core::Builder &B, const analysis::EffectAnalysis &Analysis)
      : LoopNest(B.P, Analysis), B(B) {}

  /// A variable that starts as zero whenever that loop does. Outside loop 0 is a global.
  core::Variable *declareOutside(int Loop, const core::Type *Ty) {
    return Loop == 0 ? B.global("", Ty) : Declared[Loop].emplace_back(B.variable("", Ty));
  }

  /// Leaves the innermost loop, which `Statement` is or holds, and declares its variables.
  void leaveAndDeclare(core::Node *&Statement) {
    if (SmallVector<core::Variable *> Variables = std::move(Declared[depth()]); !Variables.empty())
      Statement = B.at(Statement->Loc).block(Statement, Variables);
    Declared.erase(depth());
    leave();
  }

private:
  core::Builder &B;
  llvm::DenseMap<int, SmallVector<core::Variable *>> Declared;
};

} // namespace setlan::opt
