// Numbers and characters as text. Each function writes at `Out`, and returns the end of
// what it wrote.
#pragma once

#include <cstddef>
#include <cstdint>

namespace setlan::rt {

/// The room that each needs at `Out`.
constexpr size_t MaxIntegerLength = 24;
constexpr size_t MaxUtf8Length = 4;

char *formatInteger(char *Out, int64_t Value);
char *formatUtf8(char *Out, char32_t Character);

} // namespace setlan::rt
