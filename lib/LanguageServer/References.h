// Every use of one declaration, in all the files that can see it, and renaming them.
#pragma once

#include "LanguageServer/Workspace.h"

namespace setlan::server {

json::Array references(const Document &Doc, SourceLoc Cursor, const Workspace &Open,
                       bool WithDeclaration);

/// The range of the name at the cursor. An error says why it cannot be renamed.
llvm::Expected<json::Value> prepareRename(const Document &Doc, SourceLoc Cursor);

llvm::Expected<json::Value> rename(const Document &Doc, SourceLoc Cursor, const Workspace &Open,
                                   StringRef NewName);

} // namespace setlan::server
