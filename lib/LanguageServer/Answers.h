// What the editor can ask about one document. Each group has a file of its own.
#pragma once

#include "LanguageServer/Document.h"

namespace setlan::server {

// Errors.cpp
json::Array diagnostics(const Document &Doc);
/// The name of a command whose one argument is the edit to make.
constexpr StringRef ApplyFix = "setlan.applyFix";
/// The fixes of the diagnostics that touch `Range`, as code actions or as such commands.
json::Array fixes(const Document &Doc, const lsp::Range &Range);

// Navigation.cpp
json::Value hover(const Document &Doc, SourceLoc Cursor);
json::Value definition(const Document &Doc, SourceLoc Cursor);
json::Array documentSymbols(const Document &Doc);

// Typing.cpp
/// `OnlyFields` is for a request that a `.` or a `>` has set off, which may mean something else.
json::Value completion(const Document &Doc, SourceLoc Cursor, bool OnlyFields);
json::Value signatureHelp(const Document &Doc, SourceLoc Cursor);
/// `Text` is the document as the editor has it. There is no edit after a syntax error.
json::Array formatting(const Document &Doc, StringRef Text);

} // namespace setlan::server
