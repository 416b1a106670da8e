// The languages, and the way from a source file to a checked tree.
#pragma once

#include "Syntax/Language.h"

namespace setlan {

ArrayRef<const syntax::Language *> languages();

/// Null if there is none of that name.
const syntax::Language *languageNamed(StringRef Name);

/// By its extension, in any letter case; Setlan for any other.
const syntax::Language &languageOfFile(StringRef Path);

/// The stages, in order. Each reports to `U.Diags`, and does nothing if those before
/// it have left it nothing to work on. `File` is the first of the sources of `U`.
void lex(syntax::Unit &U, const SourceFile &File);
void parse(syntax::Unit &U);
void check(syntax::Unit &U);

/// All three.
void analyze(syntax::Unit &U, const SourceFile &File);

} // namespace setlan
