#include "Basic/DiagnosticPrinter.h"

#include "Basic/Encoding.h"
#include "Basic/Limits.h"

#include "llvm/Support/Format.h"
#include "llvm/Support/Unicode.h"
#include "llvm/Support/raw_ostream.h"

namespace setlan {

namespace {

/// The part of a source line around one place, as a terminal will show it.
class Snippet {
public:
  Snippet(StringRef Line, SourceLoc LineStart, SourceLoc Focus) {
    constexpr size_t Before = 80;
    constexpr size_t Longest = 160;
    size_t Offset = Focus - LineStart;
    size_t First = Line.size() > Longest && Offset > Before ? Offset - Before : 0;
    while (First > 0 && (Line[First] & 0xC0) == 0x80)
      --First;
    Start = LineStart + First;
    unsigned Column = 0;
    if (First > 0) {
      Text = "...";
      Column = Text.size();
    }
    StringRef Rest = Line.drop_front(First);
    while (!Rest.empty() && Columns.size() < Longest) {
      size_t Left = Rest.size();
      char32_t Character = takeCharacter(Rest);
      Columns.append(Left - Rest.size(), Column);
      Column += show(Character, Column);
    }
    Columns.push_back(Column);
    if (!Rest.empty())
      Text += "...";
  }

  /// The screen column of `Loc`, or of the nearest place that is shown.
  unsigned columnOf(SourceLoc Loc) const {
    return Columns[std::min<size_t>(std::max(Loc, Start) - Start, Columns.size() - 1)];
  }

  std::string Text;

private:
  /// Appends a character and returns its width.
  unsigned show(char32_t Character, unsigned Column) {
    constexpr unsigned TabStop = 8;
    std::string Shown;
    appendCharacter(Shown, Character);
    int Width = llvm::sys::unicode::columnWidthUTF8(Shown);
    if (Character == '\t') {
      Shown.assign(TabStop - Column % TabStop, ' ');
    } else if (Width < 0 || llvm::sys::unicode::isFormatting(static_cast<int>(Character))) {
      Shown.clear();
      llvm::raw_string_ostream(Shown)
          << "<U+" << llvm::format_hex_no_prefix(Character, 4, true) << ">";
    } else {
      Text += Shown;
      return Width;
    }
    Text += Shown;
    return Shown.size();
  }

  SourceLoc Start;
  SmallVector<unsigned> Columns; ///< For each byte from `Start`.
};

} // namespace

static void printColoured(raw_ostream &Out, raw_ostream::Colors Colour, const Twine &Text) {
  Out.changeColor(Colour, /*Bold=*/true) << Text;
  Out.resetColor();
}

static raw_ostream::Colors colourOf(Severity Level) {
  if (Level == Severity::Error)
    return raw_ostream::RED;
  return Level == Severity::Warning ? raw_ostream::MAGENTA : raw_ostream::CYAN;
}

static void print(const Diagnostic &D, const SourceManager &Sources, raw_ostream &Out) {
  auto [File, Line, Column] = Sources.position(D.Range.Begin);
  printColoured(Out, raw_ostream::SAVEDCOLOR,
                Line == 0 ? File->Path + ": "
                          : (File->Path + ":" + Twine(Line) + ":" + Twine(Column) + ": ").str());
  printColoured(Out, colourOf(D.Level), spell(D.Level) + ": ");
  printColoured(Out, raw_ostream::SAVEDCOLOR, D.Message);
  if (D.Name)
    Out << " [-W" << spell(*D.Name) << (D.Level == Severity::Error ? "] [-Werror]" : "]");
  if (!File->hasText()) {
    Out << "\n";
    return;
  }

  Snippet Shown(File->line(Line), File->LineStarts[Line - 1], D.Range.Begin);
  unsigned Gutter = std::max<size_t>(5, std::to_string(Line).size() + 1);
  Out << "\n" << llvm::format_decimal(Line, Gutter) << " | " << Shown.Text << "\n";
  auto PrintUnder = [&](SourceLoc Loc, const Twine &Marks) {
    (Out.indent(Gutter) << " | ").indent(Shown.columnOf(Loc));
    printColoured(Out, raw_ostream::GREEN, Marks);
    Out << "\n";
  };
  unsigned Width = Shown.columnOf(D.Range.End) - Shown.columnOf(D.Range.Begin);
  PrintUnder(D.Range.Begin, "^" + std::string(std::max(Width, 1U) - 1, '~'));
  if (D.Mend && Sources.position(D.Mend->Range.Begin).Line == Line) {
    StringRef Text = StringRef(D.Mend->Text).trim();
    if (!Text.empty() && Text.size() <= 80 && !Text.contains('\n'))
      PrintUnder(D.Mend->Range.Begin, Text);
  }
  for (const Diagnostic &Note : D.Notes)
    print(Note, Sources, Out);
}

void printDiagnostics(const Diagnostics &All, const SourceManager &Sources, raw_ostream &Out) {
  for (const Diagnostic &D : All.sorted())
    print(D, Sources, Out);
  if (All.isFull())
    Out << tr("too many errors; only the first {0} are shown", MaxErrors).str() << "\n";
}

void showOnStandardError(const Diagnostics &All, const SourceManager &Sources) {
  const char *NoColor = std::getenv("NO_COLOR");
  llvm::errs().enable_colors(llvm::errs().has_colors() && (!NoColor || !*NoColor));
  printDiagnostics(All, Sources, llvm::errs());
}

} // namespace setlan
