// The three standard streams, without buffers.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

namespace setlan::rt::platform {

enum class Stream : uint8_t { Input = 0, Output = 1, Errors = 2 };

bool isTerminal(Stream Which);

/// Writes all of `Bytes`. Returns null, or the system's words for what went wrong.
const char *writeAll(Stream To, std::string_view Bytes);

struct ReadResult {
  size_t Count; ///< 0 at the end of the input.
  const char *Problem;
};

/// Waits until there is some input, and takes as much of it as fits in `Room`.
ReadResult readSome(std::span<uint8_t> Room);

} // namespace setlan::rt::platform
