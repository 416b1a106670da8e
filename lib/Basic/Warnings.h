// The names of the warnings, and which of them the `-W` options ask for.
#pragma once

#include "Basic/LLVM.h"

#include <map>
#include <optional>

namespace setlan {

enum class Warning : uint8_t {
#define WARNING(Enumerator, Name, Level) Enumerator,
#include "Basic/Warnings.def"
};

/// A new warning is never `Strict`: a build that passes with `-Werror` must keep passing.
enum class WarningLevel : uint8_t {
  Strict, ///< On by default, and an error under `-Werror`.
  Advice, ///< On by default, and an error under `-Wall -Werror`.
  Extra,  ///< On under `-Wall`, and an error under `-Wall -Werror`.
};

StringRef spell(Warning Which);
/// In the order of the enumerators.
ArrayRef<StringRef> warningNames();
std::optional<Warning> warningNamed(StringRef Name);

/// What is said of one warning overrides what is said of all, in any order.
struct WarningOptions {
  bool WantsAll = false;
  bool AreErrors = false;
  std::map<Warning, bool> IsOn;
  std::map<Warning, bool> IsError;

  bool shows(Warning Which) const;
  bool promotes(Warning Which) const;
};

} // namespace setlan
