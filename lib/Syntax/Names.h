// What a parser says when a name is missing.
#pragma once

#include "Basic/Sentence.h"

namespace setlan::syntax {

enum class NameOf : uint8_t {
  Variable,
  LoopVariable,
  Function,
  Parameter,
  SoleParameter,
  Type,
  Record,
  Field,
  Value,
  Iterator,
  ConstantOrFunction,
  Imported,
  File,
};

struct NameMessages {
  Sentence Expected;
  /// Its placeholder is for the keyword.
  Sentence IsKeyword;
};

NameMessages messagesFor(NameOf What);

} // namespace setlan::syntax
