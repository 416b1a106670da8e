#include "Sema/Language.h"
#include "Sema/Indentation.h"
#include "Sema/LostChanges.h"
#include "Sema/Salvage.h"
#include "Sema/Unused.h"

#include "llvm/Support/Path.h"
#include "llvm/Support/SaveAndRestore.h"

namespace setlan::syntax {

void lex(Unit &U, const SourceFile &File) {
  U.Tokens = lex(File, U.Lang.Rules(), U.Diags, U.Strings);
}

void parse(Unit &U) {
  U.LastStage = Stage::Parse;
  llvm::SaveAndRestore Reporter(U.Diags.CurrentStage, Stage::Parse);
  bool IsEmpty = U.Tokens.size() == 1;
  if (IsEmpty && !U.Diags.hasErrors())
    U.Diags.error(U.Tokens.front().Range, tr("the file is empty: there is no program in it"));
  if (!IsEmpty && !U.Diags.isFull())
    U.Root = U.Lang.Parse(U, U.Tokens);
}

void check(Unit &U) {
  U.LastStage = Stage::Check;
  if (!prepareForChecking(U))
    return;
  if (!U.hasGaps())
    checkIndentation(U);
  U.Lang.Check(U);
  // These need the whole program, as its author wrote it.
  if (U.Diags.hasErrors() || U.ToleratesGaps)
    return;
  if (U.Diags.shows(Warning::LostChange))
    warnOfLostChanges(U);
  if (U.Diags.shows(Warning::Unused))
    warnOfUnused(U);
}

const Language *languageNamed(LanguageList Known, StringRef Name) {
  for (const Language *Lang : Known)
    if (Lang->Name.equals_insensitive(Name))
      return Lang;
  return nullptr;
}

const Language &languageOfFile(LanguageList Known, StringRef Path) {
  for (const Language *Lang : Known)
    if (Lang->Extension.equals_insensitive(llvm::sys::path::extension(Path)))
      return *Lang;
  return *Known.front();
}

} // namespace setlan::syntax
