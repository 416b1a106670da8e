// Operations that earlier releases wrote. The parser expands them, so that stored Core still
// compiles, and nothing else need know of them. Compare LLVM's AutoUpgrade.
#pragma once

#include "Core/Builder.h"

namespace setlan::core {

struct RetiredOp {
  StringRef Spelling;
  /// Whether the name of another operation follows its own.
  bool NamesOperation;
  /// Null if the operands are wrong.
  Node *(*Expand)(Builder &B, std::optional<Op> Applied, ArrayRef<Node *> Operands);
};

/// Null if there is none.
const RetiredOp *retiredOperationNamed(StringRef Spelling);

} // namespace setlan::core
