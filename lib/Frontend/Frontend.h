// The languages, and the way from a source file to a checked tree.
#pragma once

#include "Syntax/Language.h"

namespace setlan {

ArrayRef<const syntax::Language *> languages();

/// Null if there is none of that name.
const syntax::Language *languageNamed(StringRef Name);

/// By its extension, in any letter case; Setlan for any other.
const syntax::Language &languageOfFile(StringRef Path);

enum class Stage : uint8_t { Tokens, Tree, Checked };

/// Takes `File`, which is among the sources of `U`, as far as `Last`. Problems
/// go to `U.Diags`.
void analyze(syntax::Unit &U, const SourceFile &File, Stage Last = Stage::Checked);

} // namespace setlan
