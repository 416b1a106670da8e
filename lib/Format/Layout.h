// The formatter never reorders tokens. It only decides what stands in the gap before each one:
// nothing, a space or a line break. A language's rules fill in the gaps, and Printer.h writes them.
#pragma once

#include "Syntax/Token.h"
#include "Syntax/Tree.h"

namespace setlan::syntax {

constexpr size_t LineWidth = 100;
constexpr size_t IndentWidth = 4;

/// Tokens are named by their numbers.
using TokenNumber = size_t;

enum class Break : uint8_t {
  Never,
  Always,
  /// If the tokens up to `Gap::Other` do not fit on this line.
  UnlessFits,
  /// The same, but only if they then fit on the next.
  IfItHelps,
  /// If the line is broken before `Gap::Other`.
  Together,
};

struct Gap {
  Break Kind = Break::Never;
  TokenNumber Other = 0;
  /// What stands here if the line is not broken.
  bool HasSpace = true;
  /// Whether the token is indented when only a comment puts it on a new line.
  bool Hangs = true;
  /// How many more levels of indentation this token has than the one before it.
  int IndentChange = 0;
  /// Of each branch that ends here with no sign to close it, innermost first: a token on the line
  /// that opens it. A comment in this gap may be the last thing in one of them.
  SmallVector<TokenNumber, 0> EndedBranches;
};

class Layout {
public:
  explicit Layout(std::vector<Token> Given) : Tokens(std::move(Given)), Gaps(Tokens.size()) {}

  /// The first token that ends after `Loc`, or else `End`.
  TokenNumber at(SourceLoc Loc) const {
    auto IsBefore = [&](const Token &T) { return T.Range.End <= Loc; };
    return llvm::partition_point(ArrayRef(Tokens).drop_back(), IsBefore) - Tokens.data();
  }
  /// The last token that starts before `Loc`.
  TokenNumber before(SourceLoc Loc) const {
    auto IsBefore = [&](const Token &T) { return T.Range.Begin < Loc; };
    return llvm::partition_point(ArrayRef(Tokens).drop_back(), IsBefore) - Tokens.data() - 1;
  }
  TokenNumber first(const Node *N) const { return at(N->Outer.Begin); }
  TokenNumber last(const Node *N) const { return before(std::max(N->Outer.End, N->Range.End)); }
  const Token &operator[](TokenNumber Number) const { return Tokens[Number]; }

  // Each of these is about the gap before `Next`.
  void join(TokenNumber Next) { Gaps[Next].HasSpace = false; }
  void space(TokenNumber Next) { Gaps[Next].HasSpace = true; }
  void newLine(TokenNumber Next) { breakAt(Next, Break::Always, 0); }
  void sameLine(TokenNumber Next) { Gaps[Next].Hangs = false; }
  void breakAt(TokenNumber Next, Break Kind, TokenNumber Other) {
    Gaps[Next].Kind = Kind;
    Gaps[Next].Other = Other;
  }

  /// Lines that start with one of these tokens go one level further in.
  void indent(TokenNumber First, TokenNumber Last) {
    ++Gaps[First].IndentChange;
    --Gaps[Last + 1].IndentChange;
  }

  /// These tokens go on with the line, or on an indented one if they do not fit.
  void wrap(TokenNumber First, TokenNumber Last) {
    breakAt(First, Break::UnlessFits, Last);
    indent(First, Last);
  }

  /// The last is `End`.
  const std::vector<Token> Tokens;
  std::vector<Gap> Gaps;
};

} // namespace setlan::syntax
