// A parser finds out that a block is not closed only at the end of the file. The
// indentation shows which one it is, and where its author thought that it ended.
#include "Recovery/Repair.h"

namespace setlan::syntax {

namespace {

class BlockWalk {
public:
  BlockWalk(const Draft &Text, Repairs &Found)
      : Text(Text), Tokens(Text.tokens()), Table(Text.habits()), Found(Found) {}

  void run() {
    constexpr size_t MostSuspects = 40;
    size_t Limit = Found.size() + MostSuspects;
    for (size_t I = 0; !Tokens[I].is(TokenKind::End) && Found.size() < Limit; ++I) {
      if (Tokens[I].StartsLine)
        startLine(I);
      for (const BlockWords &Words : Table.Blocks)
        if (Tokens[I].is(Words.Opener) && !continuesChain(I))
          open(I, Words.Closer);
      if (isCloser(Tokens[I]))
        close(I);
    }
    for (const OpenBlock &Block : Open)
      suspectDoubledOpener(Block);
  }

private:
  struct OpenBlock {
    size_t Opener;
    StringRef Closer;
    /// The indentation of the opener's line.
    unsigned Margin;
    /// If the body is not indented, the indentation says nothing about its end.
    bool IsIndented;
  };

  bool isCloser(const Token &T) const {
    return llvm::any_of(Table.Blocks, [&](const BlockWords &Words) { return T.is(Words.Closer); });
  }

  /// The `if` of an `else if` needs no closer of its own.
  bool continuesChain(size_t I) const {
    return I > 0 && Tokens[I].is("if") && !Tokens[I].StartsLine && Tokens[I - 1].is("else");
  }

  unsigned indentationOf(size_t I) const {
    return indentationAt(Text.unit().Sources, Tokens[I].Range.Begin);
  }

  void open(size_t I, StringRef Closer) { Open.push_back({I, Closer, Margin, true}); }

  void startLine(size_t I) {
    Margin = indentationOf(I);
    while (!Open.empty() && Open.back().IsIndented && endsBefore(Open.back(), I)) {
      if (Open.back().Opener >= LineStarts.back()) {
        // This is the first line of the body, unless the opener's line has all of it.
        if (Open.back().Opener < I - 1 && !Tokens[I - 1].isOneOf(Table.Dividers))
          suspectMissingCloser(Open.back(), I);
        Open.back().IsIndented = false;
        break;
      }
      suspectMissingCloser(Open.pop_back_val(), I);
    }
    LineStarts.push_back(I);
  }

  bool endsBefore(const OpenBlock &Block, size_t I) const {
    bool MayBeAtMargin = Tokens[I].is(Block.Closer) || Tokens[I].isOneOf(Table.Dividers);
    return MayBeAtMargin ? Margin < Block.Margin : Margin <= Block.Margin;
  }

  void close(size_t I) {
    bool IsTooDeep = Open.empty() || (Open.back().IsIndented && Margin > Open.back().Margin);
    if (IsTooDeep)
      suspectStrayCloser(I);
    // A closer after the last statement of its block is a style too.
    if (!Open.empty() && (!IsTooDeep || !Tokens[I].StartsLine))
      Open.pop_back();
  }

  void suspectDoubledOpener(const OpenBlock &Block) {
    const Token &Opener = Tokens[Block.Opener];
    if (Tokens[Block.Opener + 1].is(Opener.Text))
      Found.push_back(
          withLikelyFix(Edit::replacing(Opener.Range, ""),
                        errorAt(Opener.Range, tr("{0} is written twice", quote(Opener.Text)))));
  }

  void suspectMissingCloser(const OpenBlock &Block, size_t Next) {
    suspectDoubledOpener(Block);
    const Token &Opener = Tokens[Block.Opener];
    const SourceFile &File = Text.file();
    SourceLoc Gap = Tokens[Next - 1].Range.End;
    unsigned LastLine = Text.lineOf(Gap);
    unsigned OpenerLine = Text.lineOf(Opener.Range.Begin);
    std::string Before = " ";
    SourceRange Place = SourceRange::at(Gap);
    if (LastLine != OpenerLine) { // The closer gets a line of its own.
      Gap = File.LineStarts[LastLine] - 1;
      Before = "\n" + marginAt(Text.unit().Sources, Opener.Range.Begin).str();
      bool IsNear = Text.lineOf(Tokens[Next].Range.Begin) <= LastLine + 2;
      Place = IsNear ? Tokens[Next].Range : SourceRange::at(Gap + 1);
    }
    Diagnostic Message = errorAt(
        Place, tr("expected {0} here, where the indentation ends the block", quote(Block.Closer)));
    Message.note(Opener.Range, tr("to match this {0}", quote(Opener.Text)));
    for (StringRef After : {StringRef(), Table.Terminator})
      Found.push_back(withLikelyFix(Edit::inserting(Gap, Before + Block.Closer + After), Message));
  }

  void suspectStrayCloser(size_t I) {
    const Token &Closer = Tokens[I];
    if (Closer.StartsLine && Closer.is("}"))
      suspectMissingBrace(I);
    Diagnostic Message = errorAt(Closer.Range, tr("this {0} closes nothing", quote(Closer.Text)));
    Found.push_back(withLikelyFix(Edit::replacing(Closer.Range, ""), Message));
    if (const Token &After = Tokens[I + 1]; After.is(Table.Terminator))
      Found.push_back(
          withLikelyFix(Edit::replacing({Closer.Range.Begin, After.Range.End}, ""), Message));
  }

  /// The brace belongs at the end of the last line that is no further in than its closer.
  void suspectMissingBrace(size_t Closer) {
    size_t Body = Closer;
    for (size_t Start : llvm::reverse(ArrayRef(LineStarts).drop_back())) {
      if (indentationOf(Start) <= Margin)
        break;
      Body = Start;
    }
    if (Body == Closer || Body == 0)
      return;
    SourceRange Gap = SourceRange::at(Tokens[Body - 1].Range.End);
    Diagnostic Message =
        errorAt(Gap, tr("expected '{' here, where the indentation starts a block"));
    Message.note(Tokens[Closer].Range, tr("to match this {0}", quote("}")));
    Found.push_back(withLikelyFix(Edit::replacing(Gap, " {"), Message));
  }

  const Draft &Text;
  ArrayRef<Token> Tokens;
  const Habits &Table;
  Repairs &Found;
  SmallVector<OpenBlock> Open;
  /// The first token of each line so far, and the indentation of the last line.
  std::vector<size_t> LineStarts;
  unsigned Margin = 0;
};

} // namespace

void guessBlocks(const Draft &Text, Repairs &Found) { BlockWalk(Text, Found).run(); }

} // namespace setlan::syntax
