#pragma once

#include "Core/Views.h"

namespace setlan::opt {

/// Where the operands stand of the `and`s that make up `Condition`, in order.
inline SmallVector<core::Node **> conjunctsOf(core::Node *&Condition) {
  if (!Condition->is(core::Op::And))
    return {&Condition};
  SmallVector<core::Node **> All = conjunctsOf(core::BinaryOp(Condition).left());
  All.append(conjunctsOf(core::BinaryOp(Condition).right()));
  return All;
}

} // namespace setlan::opt
