// The table of options, from which they are both parsed and explained.
#pragma once

#include "Driver/Options.h"

namespace setlan::driver {

/// What the command line says, before it is checked as a whole.
struct Request : Options {
  std::optional<StringRef> LanguageName;
  std::optional<StringRef> TargetName;
  StringRef MessageLanguage = "en";
  bool HasOptLevel = false;
  std::optional<StringRef> PassList;
  SmallVector<StringRef> DisabledPasses;
  /// What follows the `-W` of each such option.
  SmallVector<StringRef> WarningWords;
  /// The options that named a product.
  SmallVector<StringRef> Products;
  bool WritesRule = false;
  bool WritesRecord = false;
  SmallVector<StringRef> PrefixPairs;
};

enum class Audience : uint8_t { Compiler, Runner, Both };

struct Flag {
  StringRef Spelling;
  StringRef ValueName; ///< Empty if it takes no value.
  Audience For;
  const char *Help; ///< Null if another line of the help covers it.
  void (*Apply)(Request &, StringRef Value);
};

std::vector<Flag> flagsOf(const Command &Tool);

/// What `-x` takes, separated by commas.
std::string inputNames(const Command &Tool);

} // namespace setlan::driver
