// The order in which a program's globals get their values.
#pragma once

#include "Sema/Language.h"

namespace setlan::plen {

struct OrderedGlobal {
  const syntax::Symbol *Sym;
  /// Whether it needs itself through some function, which may then read it too early.
  bool IsInCircle;
};

/// Keeps the order of `Globals`, except that each comes after those that it needs.
/// Within a circle of needs, only those that do not go through a function count.
std::vector<OrderedGlobal> orderGlobals(const syntax::Unit &U,
                                        ArrayRef<const syntax::Symbol *> Globals);

} // namespace setlan::plen
