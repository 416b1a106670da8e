#include "Frontend/Frontend.h"

#include "PLen/PLen.h"
#include "Sapphire/Sapphire.h"
#include "Setlan/Setlan.h"
#include "SubsetL/SubsetL.h"

#include "llvm/Support/Path.h"

namespace setlan {

ArrayRef<const syntax::Language *> languages() {
  static constexpr const syntax::Language *All[] = {&stl::Setlan, &subl::SubsetL, &plen::PLen,
                                                    &sapphire::Sapphire, &sapphire::Supercool};
  return All;
}

const syntax::Language *languageNamed(StringRef Name) {
  for (const syntax::Language *Lang : languages())
    if (Lang->Name.equals_insensitive(Name))
      return Lang;
  return nullptr;
}

const syntax::Language &languageOfFile(StringRef Path) {
  for (const syntax::Language *Lang : languages())
    if (Lang->Extension.equals_insensitive(llvm::sys::path::extension(Path)))
      return *Lang;
  return stl::Setlan;
}

void lex(syntax::Unit &U, const SourceFile &File) {
  U.Tokens = syntax::lex(File, U.Lang.Rules(), U.Diags, U.Strings);
}

void parse(syntax::Unit &U) {
  bool IsEmpty = U.Tokens.size() == 1;
  if (IsEmpty && !U.Diags.hasErrors())
    U.Diags.error(U.Tokens.front().Range, "the file is empty: there is no program in it");
  if (!IsEmpty && !U.Diags.isFull())
    U.Root = U.Lang.Parse(U, U.Tokens);
}

void check(syntax::Unit &U) {
  if (U.Root && !U.HasGaps)
    U.Lang.Check(U);
}

void analyze(syntax::Unit &U, const SourceFile &File) {
  lex(U, File);
  parse(U);
  check(U);
}

} // namespace setlan
