// The one lexer, which takes the longest match. Each language gives it a table of its words
// and signs. It reports what is not a token, and leaves it to Recovery to guess what was meant.
#pragma once

#include "Basic/Diagnostics.h"
#include "Syntax/Token.h"

#include "llvm/Support/StringSaver.h"

namespace setlan::syntax {

struct Sign {
  StringRef Spelling;
  StringRef Name; ///< For `--dump-tokens`.
};

struct LexicalRules {
  StringRef Comment;
  std::vector<StringRef> Keywords;
  /// Besides `( ) { } ,`, which every language has.
  std::vector<Sign> Signs;
  /// What stands between a record and its field.
  StringRef FieldSign = "";
  /// The letters that may follow a backslash.
  StringRef Escapes = "";
  bool HasStrings = false;
  /// What to say about a string, in a language that has none.
  const char *NoStrings = trLater("this language has no strings");
  bool HasCharacters = false;
  bool HasFloats = false;
  /// Names may hold `'`, and start with a digit.
  bool HasMathNames = false;
  /// A backslash joins a line to the next.
  bool HasContinuations = false;
};

/// The last token is `End`.
std::vector<Token> lex(const SourceFile &File, const LexicalRules &Rules, Diagnostics &Diags,
                       llvm::StringSaver &Strings);

/// The blanks that start the line of `Loc`.
StringRef marginAt(const SourceManager &Sources, SourceLoc Loc);

/// Their width, with tab stops every 8.
unsigned indentationAt(const SourceManager &Sources, SourceLoc Loc);

/// Its kind, as `--dump-tokens` writes it.
std::string nameOf(const Token &T, const LexicalRules &Rules);

void dumpTokens(ArrayRef<Token> Tokens, const LexicalRules &Rules, const SourceManager &Sources,
                raw_ostream &Out);

} // namespace setlan::syntax
