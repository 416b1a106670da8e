// For `-MD`: tells `make` which files a product was made from.
#pragma once

#include "Basic/LLVM.h"

#include <string>

namespace setlan::driver {

/// The first of `Sources` is the program. With `AddsEmptyRules`, each other gets a rule of its own,
/// so that `make` goes on when that file is gone.
std::string makeRule(StringRef Target, ArrayRef<StringRef> Sources, bool AddsEmptyRules);

} // namespace setlan::driver
