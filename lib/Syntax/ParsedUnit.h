// What the lexer and a parser make of a program.
#pragma once

#include "Basic/Diagnostics.h"
#include "Syntax/Token.h"
#include "Syntax/Tree.h"

#include "llvm/Support/StringSaver.h"

namespace setlan::syntax {

/// The facts behind a parser's message.
struct SyntaxError {
  /// The message's place in `Diagnostics::asReported`.
  size_t Number;
  /// The token that the parser could not take. For the first error of a file, it is the first
  /// token that no program can continue with.
  Token Found;
  /// The keyword or sign that the grammar asks for there, if there is just one.
  StringRef Wanted;
  /// The message, without the words about `Found`.
  std::string Missing;
  bool WantsName = false;
};

struct ParsedUnit {
  SourceManager Sources;
  Diagnostics Diags;

  std::vector<Token> Tokens;
  Node *Root = nullptr;
  std::vector<SyntaxError> SyntaxErrors;
  /// What a parser skipped in panic mode. The tree has a gap for each, so that checking it would
  /// find false errors.
  std::vector<SourceRange> Gaps;
  /// Whether a parser stopped at one of Basic/Limits.h.
  bool ExceedsLimit = false;

  bool hasGaps() const { return !Gaps.empty(); }

  llvm::BumpPtrAllocator Arena;
  llvm::StringSaver Strings{Arena};
};

} // namespace setlan::syntax
