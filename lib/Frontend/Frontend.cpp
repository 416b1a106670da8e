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

void analyze(syntax::Unit &U, const SourceFile &File, Stage Last) {
  U.Tokens = syntax::lex(File, U.Lang.Rules(), U.Diags, U.Strings);
  if (Last == Stage::Tokens || U.Diags.isFull())
    return;
  if (U.Tokens.size() == 1) {
    if (!U.Diags.hasErrors())
      U.Diags.error(SourceRange::at(File.Start), "the file is empty: there is no program in it");
    return;
  }
  U.Root = U.Lang.Parse(U, U.Tokens);
  if (Last == Stage::Checked && !U.HasGaps)
    U.Lang.Check(U);
}

} // namespace setlan
