#include "Format/Format.h"

#include "Format/Printer.h"

namespace setlan::syntax {

static bool isSameTree(const Node *One, const Node *Other) {
  return One->Kind == Other->Kind && One->Text == Other->Text &&
         std::ranges::equal(One->Children, Other->Children, isSameTree);
}

/// A fault in a language's rules must never cost anyone a program.
static bool meansTheSame(const Unit &U, const std::string &Text) {
  Unit Again(U.Lang);
  lex(Again, Again.Sources.addDecoded("", Text));
  parse(Again);
  return !Again.Diags.hasErrors() && isSameTree(U.Root, Again.Root);
}

std::optional<std::string> format(Unit &U) {
  std::string Text = printLayout(U.Lang.LayOut(U), U.Sources, U.Lang.Rules());
  if (meansTheSame(U, Text))
    return Text;
  U.Diags.error(U.Tokens.front().Range,
                tr("the standard layout would change what this program means"));
  return std::nullopt;
}

} // namespace setlan::syntax
