// What the lexer and a parser make of a program.
#pragma once

#include "Basic/Diagnostics.h"
#include "Syntax/Token.h"
#include "Syntax/Tree.h"

#include "llvm/Support/StringSaver.h"

namespace setlan::syntax {

struct ParsedUnit {
  SourceManager Sources;
  Diagnostics Diags;

  std::vector<Token> Tokens;
  Node *Root = nullptr;
  /// Whether a parser skipped text, so that checking would find false errors.
  bool HasGaps = false;
  size_t SkippedTokens = 0;
  /// Whether a parser stopped at one of Basic/Limits.h.
  bool ExceedsLimit = false;
  /// Where a parser found a keyword in place of a name.
  std::vector<SourceRange> KeywordsAsNames;

  llvm::BumpPtrAllocator Arena;
  llvm::StringSaver Strings{Arena};
};

} // namespace setlan::syntax
