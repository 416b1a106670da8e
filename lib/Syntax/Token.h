// The words, signs and literals that the lexer cuts a file into.
#pragma once

#include "Basic/Source.h"

namespace setlan::syntax {

enum class TokenKind : uint8_t {
  Keyword,
  Punctuation,
  Identifier,
  Integer,
  Float,
  String,
  Character,
  Invalid, ///< Already reported, so the parser says nothing more about it.
  End,
};

struct Token {
  TokenKind Kind;
  /// Whether a line break comes before it that no backslash has cancelled.
  bool StartsLine;
  SourceRange Range;
  /// The spelling; for a string or a character, the value.
  StringRef Text;

  bool is(TokenKind Other) const { return Kind == Other; }
  /// Whether the language fixes its spelling, as it does not for a name or a literal.
  bool isFixed() const { return is(TokenKind::Keyword) || is(TokenKind::Punctuation); }
  bool is(StringRef Spelling) const { return isFixed() && Text == Spelling; }
  bool isOneOf(ArrayRef<StringRef> Spellings) const {
    return isFixed() && llvm::is_contained(Spellings, Text);
  }
};

} // namespace setlan::syntax
