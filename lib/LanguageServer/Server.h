// The language server, on standard input and output.
#pragma once

namespace setlan::server {

/// Returns the exit code: 0 if the client asked to shut down before it left.
int serve();

} // namespace setlan::server
