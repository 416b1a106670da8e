// The front end of PLen, an imperative language with arrays, records and imports.
// See docs/plen.md.
#pragma once

#include "Sema/Language.h"

namespace setlan::plen {

constexpr core::BoolWords SiOrNo = {"si", "no"};

extern const syntax::Language PLen;

syntax::Node *parse(syntax::Unit &U, std::vector<syntax::Token> Tokens);

/// Reads and parses every file that `U.Root` imports, into `U.Imported`. Each
/// `Import` node whose file could be read gets its `ImportedFile`.
void loadImports(syntax::Unit &U);

inline bool isVariableDeclaration(syntax::Node *N) {
  return N->is(syntax::NodeKind::Declaration) || N->is(syntax::NodeKind::Constant);
}

inline bool declaresRecord(syntax::Node *N) {
  return N->is(syntax::NodeKind::TypeAlias) &&
         syntax::TypeDecl(N).type()->is(syntax::NodeKind::RecordType);
}

void check(syntax::Unit &U);
const syntax::Habits &habits();
void lower(syntax::Unit &U);
syntax::Layout layOut(const syntax::Unit &U);

} // namespace setlan::plen
