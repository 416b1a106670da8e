#include "Basic/Warnings.h"

namespace setlan {

static constexpr StringRef Names[] = {
#define WARNING(Enumerator, Name, Level) Name,
#include "Basic/Warnings.def"
};

static constexpr WarningLevel Levels[] = {
#define WARNING(Enumerator, Name, Level) WarningLevel::Level,
#include "Basic/Warnings.def"
};

static WarningLevel levelOf(Warning Which) { return Levels[static_cast<size_t>(Which)]; }

StringRef spell(Warning Which) { return Names[static_cast<size_t>(Which)]; }

ArrayRef<StringRef> warningNames() { return Names; }

std::optional<Warning> warningNamed(StringRef Name) {
  for (auto [Number, Known] : llvm::enumerate(Names))
    if (Known == Name)
      return static_cast<Warning>(Number);
  return std::nullopt;
}

bool WarningOptions::shows(Warning Which) const {
  if (IsOn.contains(Which))
    return IsOn.at(Which);
  return WantsAll || levelOf(Which) != WarningLevel::Extra;
}

bool WarningOptions::promotes(Warning Which) const {
  if (IsError.contains(Which))
    return IsError.at(Which);
  // No old build can have asked for a warning by its name.
  bool IsAskedFor = WantsAll || IsOn.contains(Which);
  return AreErrors && (IsAskedFor || levelOf(Which) == WarningLevel::Strict);
}

} // namespace setlan
