// The protocol names a document by a URI: a file's, or one such as `untitled:1`.
#pragma once

#include "Basic/LLVM.h"

#include <optional>
#include <string>

namespace setlan::server {

/// Nothing for a document that is no file.
std::optional<std::string> pathOfUri(StringRef Uri);

/// Nothing for a relative path.
std::optional<std::string> uriOfPath(StringRef Path);

} // namespace setlan::server
