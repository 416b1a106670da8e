// A copy of a file with some of its mistakes mended, taken through the front end.
#pragma once

#include "Recovery/Edit.h"
#include "Recovery/Habits.h"
#include "Sema/Language.h"

namespace setlan::syntax {

/// An error of a draft.
struct Problem {
  Diagnostic Report;
  /// Where its stage got stuck, which may be after the place that the report points at.
  SourceLoc Stuck;
  /// Null unless it is the parser's.
  const SyntaxError *Facts = nullptr;
};

class Draft {
public:
  /// `File` as it was written. It is one of the sources of `Whole`.
  Draft(const Unit &Whole, const SourceFile &File, Stage Last);
  Draft(const Draft &Before, const Edit &Change);

  /// The errors of the lexer and the parser, in source order.
  ArrayRef<Problem> syntaxErrors() const { return SyntaxErrors; }
  /// The checker runs when one of these is first called. It also runs on a tree with gaps, so not
  /// all that it says is true (Doubts.h).
  ArrayRef<Problem> checkErrors();
  ArrayRef<Diagnostic> warnings();
  const std::deque<Scope> &scopes();

  const Unit &unit() const { return U; }
  const Habits &habits() const;
  const SourceFile &file() const { return U.Sources.files().front(); }
  StringRef text(SourceRange Range) const { return U.Sources.text(Range); }
  unsigned lineOf(SourceLoc Loc) const { return U.Sources.position(Loc).Line; }

  ArrayRef<Token> tokens() const { return U.Tokens; }
  /// The number of the first token that ends after `Loc`, or else of `End`.
  size_t tokenAt(SourceLoc Loc) const;
  /// Whether this token comes after a terminator or a line break.
  bool startsStatement(size_t Number) const;
  /// The tokens that may be to blame for `Error`, by their numbers, nearest first.
  std::vector<size_t> tokensNear(const Problem &Error) const;

  /// Where this place is in the file as it was written, counted from its start.
  SourceLoc origin(SourceLoc Loc) const { return Origins[Loc]; }
  SourceRange origin(SourceRange Range) const;
  /// The same for all the places of a message.
  Diagnostic origin(const Diagnostic &D) const;
  /// Whether the parser, in panic mode, passes over this place of the file as it was written.
  bool skips(SourceLoc Origin) const;
  /// False for a place in an imported file.
  bool holds(SourceLoc Loc) const { return Loc < Origins.size(); }

private:
  void lexAndParse(StringRef Path, std::string Text);
  void checkOnce();
  void collect(std::vector<Problem> &Errors);

  Unit U;
  const Stage Last;
  /// For each byte, and for the end.
  std::vector<SourceLoc> Origins;
  std::vector<Problem> SyntaxErrors;
  std::vector<Problem> CheckErrors;
  std::vector<Diagnostic> Warnings;
  /// A copy, since checking may parse imported files and add to the unit's.
  std::vector<SyntaxError> Facts;
};

} // namespace setlan::syntax
