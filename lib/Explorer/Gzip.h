// Compression of answers, by zlib. A class shares one wireless network.
#pragma once

#include "Basic/LLVM.h"

#include <string>

namespace setlan::explorer {

/// In zlib's levels. The page's files are compressed once, but other requests wait for an answer.
enum class Effort : uint8_t { Least = 1, Usual = 6 };

std::string gzip(StringRef Bytes, Effort Level);

/// By the value of a request's `Accept-Encoding`, in lower case.
bool acceptsGzip(StringRef Encodings);

} // namespace setlan::explorer
