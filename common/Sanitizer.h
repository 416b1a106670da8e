// What `./build.sh sanitize` changes, for the compiler and the runtime alike.
#pragma once

namespace setlan {

/// Whether this code is built with AddressSanitizer.
constexpr bool IsSanitized = __has_feature(address_sanitizer);

} // namespace setlan
