// Buffered standard output.
#pragma once

#include "Abi.h"

#include <cstddef>
#include <string_view>

namespace setlan::rt {

constexpr size_t MaxIntegerLength = 24;
constexpr size_t MaxUtf8Length = 4;

/// Each formatter writes at `Out` and returns the end of what it wrote.
char *formatInteger(char *Out, int64_t Value);
char *formatUtf8(char *Out, char32_t Character);

/// From here on, each line appears at once if standard output is a terminal, and
/// what is in the buffer is written before a signal ends the program.
void startOutput();
void flushOutput();

/// Flushes, so that the user sees a prompt before the program waits for input.
void makeWayForInput();

/// Flushes. On a terminal, also ends a line that the output has left unfinished.
void makeWayForMessage();

void print(std::string_view Text);

/// Names the statement to blame if what is printed next cannot be written.
void notePrint(Site At);

/// Room for `Bytes` (at most 8192) in the buffer; `commitOutput` takes the end
/// of what was written there.
char *reserveOutput(size_t Bytes);
void commitOutput(char *End);

extern "C" {
void setlan_print_text(const char *Text, int64_t Length, Site At);
void setlan_print_int(int64_t Value, Site At);
void setlan_print_char(char32_t Character, Site At);
void setlan_flush();
}

} // namespace setlan::rt
