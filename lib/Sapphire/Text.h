// Values as text, for `write` and `toString`.
#pragma once

#include "Core/Builder.h"

#include "llvm/ADT/DenseMap.h"

namespace setlan::sapphire {

class TextLowering {
public:
  explicit TextLowering(core::Builder &B) : B(B) {}

  core::Node *print(core::Node *Value);
  core::Node *toString(core::Node *Value);

private:
  /// A type with parts gets a function, made when it is first needed.
  core::Function *converterFor(const core::Type *Ty);
  void appendParts(core::Variable *Text, core::Variable *Value, core::Sequence &Steps);
  core::Node *append(core::Variable *Text, core::Node *Value);

  core::Builder &B;
  llvm::DenseMap<const core::Type *, core::Function *> Converters;
};

} // namespace setlan::sapphire
