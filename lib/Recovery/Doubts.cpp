#include "Recovery/Doubts.h"

namespace setlan::syntax {

static bool contains(SourceRange Range, SourceLoc Loc) {
  return Range.Begin <= Loc && Loc <= Range.End;
}

Doubts::Doubts(const Draft &Original, Draft &Text, ArrayRef<SourceRange> StandIns)
    : Original(Original), Text(Text), Scopes(Text.scopes()) {
  for (SourceRange Range : StandIns) // What is added right after a token belongs with it.
    add({Range.Begin > 0 ? Range.Begin - 1 : 0, Range.End});
  for (SourceRange Gap : Text.unit().Gaps) {
    // A parser may get stuck only at the token after the statement that is wrong.
    if (size_t At = Text.tokenAt(Gap.Begin);
        At > 0 && !Text.tokens()[At - 1].is(Text.habits().Terminator))
      Gap.Begin = Text.tokens()[At - 1].Range.Begin;
    add(Text.origin(Gap));
  }
  for (const Problem &Error : Text.syntaxErrors())
    if (Error.Facts && !Error.Report.Notes.empty()) // All that an unclosed bracket holds.
      add(Text.origin({Error.Report.Notes.front().Range.Begin, Error.Stuck}));
}

/// From the terminator or the line break before `Range`, to the one after it.
ArrayRef<Token> Doubts::statementsAround(SourceRange Range) const {
  ArrayRef<Token> Tokens = Original.tokens();
  size_t First = Original.tokenAt(Range.Begin);
  size_t End = std::min(First + 1, Tokens.size() - 1);
  while (!Original.startsStatement(First))
    --First;
  while (End + 1 < Tokens.size() &&
         (Tokens[End].Range.Begin < Range.End || !Original.startsStatement(End)))
    ++End;
  return Tokens.slice(First, End - First);
}

void Doubts::add(SourceRange Range) {
  ArrayRef<Token> Tokens = statementsAround(Range);
  if (Tokens.empty())
    return;
  SourceRange Whole = {Tokens.front().Range.Begin, Tokens.back().Range.End};
  Ranges.push_back(Whole);

  auto IsDeclaredElsewhere = [&](StringRef Name) {
    return llvm::any_of(Scopes, [&](const Scope &S) {
      const Symbol *Sym = S.Symbols.lookup(Name);
      if (!Sym || (!Sym->Declaration && !Sym->Ty)) // The checker marks an unknown name so.
        return false;
      if (!Sym->Declaration || !Text.holds(Sym->Declaration->loc()))
        return true;
      bool IsVisible = !S.Owner || contains(Text.origin(S.Owner->Range), Whole.Begin);
      return IsVisible && !contains(Whole, Text.origin(Sym->Declaration->TextRange.Begin));
    });
  };
  for (const Token &T : Tokens) {
    if (!T.is(TokenKind::Identifier))
      continue;
    Mentioned.insert(T.Text);
    if (!IsDeclaredElsewhere(T.Text))
      MaybeDeclared.insert(T.Text);
  }
}

bool Doubts::covers(SourceRange Range) const {
  return llvm::any_of(Ranges, [&](SourceRange Doubt) {
    return Range.Begin <= Doubt.End && Doubt.Begin <= Range.End;
  });
}

bool Doubts::allow(const Diagnostic &D) const {
  if (Ranges.empty() || D.From != Stage::Check)
    return true;
  Diagnostic Written = Text.origin(D);
  if (covers(Written.Range))
    return false;
  if (llvm::any_of(Written.Notes, [&](const Diagnostic &Note) { return covers(Note.Range); }))
    return false;
  // Such as that a variable is not declared, or has no value.
  if (Mentioned.contains(Original.text(Written.Range)))
    return false;
  return llvm::none_of(statementsAround(Written.Range), [&](const Token &T) {
    return T.is(TokenKind::Identifier) && MaybeDeclared.contains(T.Text);
  });
}

} // namespace setlan::syntax
