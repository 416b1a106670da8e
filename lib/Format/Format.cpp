#include "Format/Format.h"

#include "Format/Printer.h"
#include "Recovery/Explain.h"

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

std::optional<std::string> format(Unit &U, const SourceFile &File) {
  U.Diags.IgnoresWarnings = true;
  lex(U, File);
  parse(U);
  explainErrors(U, /*Checks=*/false);
  if (U.Diags.hasErrors())
    return std::nullopt;
  std::string Text = printLayout(U.Lang.LayOut(U), File, U.Lang.Rules());
  if (meansTheSame(U, Text))
    return Text;
  U.Diags.error(U.Tokens.front().Range,
                tr("the standard layout would change what this program means"));
  return std::nullopt;
}

} // namespace setlan::syntax
