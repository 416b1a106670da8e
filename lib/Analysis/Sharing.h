// Sharing analysis: which changes may meet a value that has another owner, and so must copy it.
#pragma once

#include "Core/Program.h"

#include <compare>

namespace setlan::analysis {

/// A variable, or a part of it. All elements of an array count as one part.
struct Part {
  /// Each step is the number of a field, or `Element`.
  using Path = std::vector<int>;
  static constexpr int Element = -1;

  const core::Variable *Var = nullptr;
  Path Steps;

  auto operator<=>(const Part &) const = default;
};

struct Copy {
  /// The place that is assigned, or the operand that is changed.
  const core::Node *At;
  /// What is copied. It has no variable if it is a temporary value.
  Part Copied;
  /// The expression that gave the value a second owner.
  const core::Node *SharedAt;
};

/// `P` has its last uses. Copies of constants, and of what a function leaves shared between two
/// globals, are not found.
std::vector<Copy> findCopies(const core::Program &P);

} // namespace setlan::analysis
