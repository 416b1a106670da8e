// What the recursive-descent parsers share: a cursor over the tokens, precedence
// climbing, and panic mode.
//
// A parser knows only its own language. It reports the token that it cannot take, and
// does not guess at what was meant: Recovery does that. After an error it is "lost": it
// sees only the end of the file, so every rule returns without a further error, until a
// bracket or a list of statements skips to a synchronising token.
#pragma once

#include "Syntax/Lexer.h"
#include "Syntax/Names.h"
#include "Syntax/ParsedUnit.h"
#include "Syntax/Views.h"

namespace setlan::syntax {

enum class Fixity : uint8_t { Left, Right, NonAssociative, Prefix };

/// Operators that bind equally tightly.
struct OperatorLevel {
  Fixity Kind;
  std::vector<StringRef> Spellings;
};

/// The spellings that the shared rules need. One that is empty turns its rule off.
struct Grammar {
  /// Loosest first.
  std::vector<OperatorLevel> Levels;
  /// Ends or separates statements.
  StringRef Terminator;
  std::vector<StringRef> TrueWords;
  std::vector<StringRef> FalseWords;
  /// Directly before digits, this is a part of the number.
  StringRef Minus = "";
  /// What joins two comparisons, where they do not chain.
  StringRef Conjunction = "";
};

class Parser {
public:
  Parser(const Parser &) = delete;
  Parser &operator=(const Parser &) = delete;
  virtual ~Parser() = default;

protected:
  Parser(ParsedUnit &U, std::vector<Token> Tokens, const Grammar &Rules);

  // The cursor.
  const Token &peek(unsigned Ahead = 0) const;
  const Token &previous() const { return Tokens[Next == 0 ? 0 : Next - 1]; }
  const Token &take();
  SourceLoc here() const { return Tokens[Next].Range.Begin; }
  bool at(StringRef Spelling) const { return peek().is(Spelling); }
  bool at(TokenKind Kind) const { return peek().is(Kind); }
  bool atOneOf(ArrayRef<StringRef> Spellings) const { return peek().isOneOf(Spellings); }
  bool atWord(StringRef Word) const { return at(TokenKind::Identifier) && peek().Text == Word; }
  bool accept(StringRef Spelling);

  /// Whether a line break ends the statement before the next token.
  bool atLineBreak() const { return LinesEndStatements && OpenBrackets == 0 && peek().StartsLine; }

  /// Takes `Spelling`, or reports `Missing`.
  void expect(StringRef Spelling, const Sentence &Missing);
  const Token &expectName(NameOf What);

  /// Takes the next token, and reports that it does not belong.
  void rejectToken(const Sentence &Message);

  // Errors.
  /// Reports an error after which the parser can go on from where it is.
  Diagnostic &mistake(SourceRange Range, const Sentence &Message);
  Node *getLost(SourceRange Range, const Sentence &Message);
  /// Gets lost with `Missing`, and adds what was found instead.
  Node *expected(const Sentence &Missing);
  bool isLost() const { return Lost; }

  /// If lost, skips to the first token outside braces that satisfies `IsStop`.
  void recoverAt(llvm::function_ref<bool(const Token &)> IsStop);

  /// If lost, skips what is left of the statement that began at `Start`. The next one
  /// begins after a terminator, or on a new line: at the error, or with one of `Keywords`.
  void recoverAfterStatement(SourceLoc Start, ArrayRef<StringRef> Keywords);

  /// Reports `Closer` missing, with a note at `Opener`, unless it is next.
  void expectCloser(StringRef Closer, const Token &Opener);

  /// Takes the opening bracket that is next, what `Inside` parses, and `Closer`.
  void parseBracketed(StringRef Closer, llvm::function_ref<void()> Inside);

  /// A bracket with any number of items, separated by commas.
  SmallVector<Node *> parseList(StringRef Closer, llvm::function_ref<Node *()> Item);
  SmallVector<Node *> parseExpressionList(StringRef Closer);

  // Nodes, which reach from `Begin` to the last token taken.
  Node *node(NodeKind Kind, SourceLoc Begin, ArrayRef<Node *> Children = {});
  Node *node(NodeKind Kind, SourceLoc Begin, const Token &Text, ArrayRef<Node *> Children = {});
  Node *leaf(NodeKind Kind, const Token &Text) { return node(Kind, Text.Range.Begin, Text); }

  /// Runs `Rule`, unless the program is nested too deeply.
  Node *nested(llvm::function_ref<Node *()> Rule);
  /// The same for the next arm of an `else if`, of which there may be far more.
  Node *chained(llvm::function_ref<Node *()> Rule);

  // Expressions.
  Node *parseExpression(unsigned Level = 0);
  /// The level just above that of the infix operator `Spelling`.
  unsigned levelAbove(StringRef Spelling) const;
  /// Goes on from `Left` with infix operators of at least `Level`.
  Node *parseInfix(Node *Left, unsigned Level);
  /// A condition that this language wants in parentheses.
  Node *parseParenthesizedCondition(const Token &Keyword);
  /// A literal, a name or `( expression )`.
  Node *parseAtom();
  Node *withParentheses(Node *Inner, SourceLoc Begin);

  /// What stands between operators.
  virtual Node *parseOperand() = 0;
  virtual NodeKind kindOfInfix(const Token &) const { return NodeKind::Binary; }

  ParsedUnit &U;
  bool LinesEndStatements = false;

private:
  std::optional<unsigned> findLevel(const Token &T, bool Prefix) const;
  Node *parsePrefix();
  Node *giveUp(const Sentence &Message);
  Diagnostic &report(SourceRange Range, const Sentence &Message, SyntaxError Facts);
  Diagnostic &reportMissing(const Sentence &Missing, StringRef Wanted);
  void panic();
  void skipTo(size_t Stop);

  std::vector<Token> Tokens;
  const Grammar &Rules;
  size_t Next = 0;
  bool Lost = false;
  bool HasGivenUp = false;
  /// Where the cursor was at the last error, which is then not repeated.
  size_t LastMistake = SIZE_MAX;
  unsigned OpenBrackets = 0;
  unsigned Nesting = 0;
  unsigned Chain = 0;
  Diagnostic Unreported;
};

} // namespace setlan::syntax
