// The language server, on standard input and output.
#pragma once

namespace setlan::server {

/// Returns the exit code: 0 if the client asked to shut down before it left.
/// Unless `HasLanguage`, the language of messages follows the client's.
int serve(bool HasLanguage);

} // namespace setlan::server
