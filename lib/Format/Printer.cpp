#include "Format/Printer.h"

#include "Basic/Characters.h"

#include "llvm/Support/Unicode.h"

namespace setlan::syntax {

namespace {

struct Comment {
  StringRef Text;
  /// Whether it stands on the line of the token before it.
  bool IsTrailing;
  bool FollowsBlankLine;
};

/// What the lexer skipped before a token.
struct Trivia {
  SmallVector<Comment, 0> Comments;
  bool EndsWithBlankLine = false;
};

class Printer {
public:
  Printer(const Layout &Plan, const SourceManager &Sources, const LexicalRules &Rules)
      : Plan(Plan), Sources(Sources), File(Sources.files().front()), Rules(Rules),
        IsBroken(Plan.Tokens.size()) {
    for (TokenNumber Next = 0; Next < Plan.Tokens.size(); ++Next) {
      Skipped.push_back(triviaBefore(Next));
      // What holds a forced break fits on no line.
      size_t Forced = isForced(Next) ? LineWidth + 1 : 0;
      Starts.push_back((Next == 0 ? 0 : endOf(Next - 1)) + Plan.Gaps[Next].HasSpace + Forced);
    }
  }

  std::string run() {
    for (TokenNumber Next = 0; Next < Plan.Tokens.size(); ++Next) {
      Level += Plan.Gaps[Next].IndentChange;
      IsBroken[Next] = isForced(Next) || wantsBreak(Next);
      if (IsBroken[Next])
        breakLine(Next);
      else if (Plan.Gaps[Next].HasSpace)
        write(" ");
      write(spelling(Next));
      LineDepths.push_back(LineDepth);
      if (Plan[Next].isOneOf({"(", "[", "{"}))
        OpenBrackets.push_back(Next);
      else if (closesBracket(Next))
        OpenBrackets.pop_back();
    }
    return std::move(Text);
  }

private:
  StringRef source(SourceLoc Begin, SourceLoc End) const {
    return StringRef(File.Text).slice(Begin, End);
  }
  StringRef spelling(TokenNumber Number) const {
    return source(Plan[Number].Range.Begin, Plan[Number].Range.End);
  }
  bool isEnd(TokenNumber Number) const { return Plan[Number].is(TokenKind::End); }
  bool closesBracket(TokenNumber Number) const { return Plan[Number].isOneOf({")", "]", "}"}); }

  /// Of the line in the source that has this token.
  unsigned indentationOf(TokenNumber Number) const {
    return isEnd(Number) ? 0 : indentationAt(Sources, Plan[Number].Range.Begin);
  }

  static size_t widthOf(StringRef Piece) {
    int Columns = llvm::sys::unicode::columnWidthUTF8(Piece);
    return Columns < 0 ? Piece.size() : Columns; // It has a tab, say.
  }

  Trivia triviaBefore(TokenNumber Next) const {
    SmallVector<StringRef> Lines;
    source(Next == 0 ? 0 : Plan[Next - 1].Range.End,
           isEnd(Next) ? File.Text.size() : Plan[Next].Range.Begin)
        .split(Lines, '\n');
    Trivia Found;
    for (auto [Number, Line] : llvm::enumerate(Lines)) {
      bool IsTrailing = Number == 0 && Next > 0;
      if (size_t Opener = Line.find(Rules.Comment); Opener != StringRef::npos)
        Found.Comments.push_back({Line.substr(Opener).rtrim(), IsTrailing,
                                  std::exchange(Found.EndsWithBlankLine, false)});
      else if (Number > 0 && Number + 1 < Lines.size() && dropBlanks(Line).empty())
        Found.EndsWithBlankLine = true;
    }
    return Found;
  }

  bool isForced(TokenNumber Next) const {
    return Plan.Gaps[Next].Kind == Break::Always || !Skipped[Next].Comments.empty();
  }

  size_t endOf(TokenNumber Number) const { return Starts[Number] + widthOf(spelling(Number)); }

  /// On one line, with what cannot be parted from the last, such as a `;`.
  size_t widthFrom(TokenNumber First, TokenNumber Last) const {
    while (Plan.Gaps[Last + 1].Kind == Break::Never && !isForced(Last + 1) &&
           endOf(Last) - Starts[First] <= LineWidth)
      ++Last;
    return endOf(Last) - Starts[First];
  }

  bool wantsBreak(TokenNumber Next) const {
    const Gap &Before = Plan.Gaps[Next];
    if (Before.Kind == Break::Never)
      return false;
    if (Before.Kind == Break::Together)
      return IsBroken[Before.Other];
    size_t Width = widthFrom(Next, Before.Other);
    if (Column + Before.HasSpace + Width <= LineWidth)
      return false;
    return Before.Kind == Break::UnlessFits || Level * IndentWidth + Width <= LineWidth;
  }

  void write(StringRef Piece) {
    Text += Piece;
    Column += widthOf(Piece);
  }

  void startLine(size_t Depth, bool AfterBlankLine) {
    if (!Text.empty())
      Text += AfterBlankLine ? "\n\n" : "\n";
    LineDepth = Depth;
    Column = Depth * IndentWidth;
    Text.append(Column, ' ');
  }

  /// The depth of the branch that this comment ends, or 0. Only its writer's indentation tells
  /// whether a comment ends one branch or introduces the next.
  size_t depthInBranch(const Comment &Remark, TokenNumber Next) const {
    unsigned Indentation = indentationAt(Sources, File.rangeOf(Remark.Text).Begin);
    for (TokenNumber Head : Plan.Gaps[Next].EndedBranches)
      if (Indentation > std::max(indentationOf(Head), indentationOf(Next)))
        return LineDepths[Head] + 1;
    return 0;
  }

  void breakLine(TokenNumber Next) {
    const Gap &Before = Plan.Gaps[Next];
    bool IsUnplanned = Before.Kind == Break::Never;
    // Where a line break would end the statement, the backslash that cancelled it stays.
    bool IsContinued = IsUnplanned && Rules.HasContinuations && !Plan[Next].StartsLine;
    size_t Depth = Level + (IsUnplanned && Before.Hangs);
    if (IsUnplanned && closesBracket(Next))
      Depth = LineDepths[OpenBrackets.back()];
    bool IsCloser = closesBracket(Next) || Plan[Next].is("end");
    for (const Comment &Remark : Skipped[Next].Comments) {
      if (Remark.IsTrailing)
        write(" ");
      else
        startLine(std::max(Depth + IsCloser, depthInBranch(Remark, Next)), Remark.FollowsBlankLine);
      write(IsContinued ? "\\ " : "");
      write(Remark.Text);
    }
    bool KeepsBlankLine = Before.Kind == Break::Always && !isEnd(Next);
    startLine(Depth, KeepsBlankLine && Skipped[Next].EndsWithBlankLine);
  }

  const Layout &Plan;
  const SourceManager &Sources;
  const SourceFile &File;
  const LexicalRules &Rules;
  // For each token.
  std::vector<Trivia> Skipped;
  /// Its column, if the whole file were one line.
  std::vector<size_t> Starts;
  std::vector<bool> IsBroken;
  /// The depth of the line that it is written on.
  std::vector<size_t> LineDepths;

  std::string Text;
  size_t Column = 0;
  size_t LineDepth = 0;
  std::vector<TokenNumber> OpenBrackets;
  int Level = 0;
};

} // namespace

std::string printLayout(const Layout &Plan, const SourceManager &Sources,
                        const LexicalRules &Rules) {
  return Printer(Plan, Sources, Rules).run();
}

} // namespace setlan::syntax
