// Buffered standard output.
#pragma once

#include "base/Format.h"
#include "setlan_fast.h"

#include <cstddef>
#include <string_view>

namespace setlan::rt {

/// From here on, each line appears at once if standard output is a terminal, and
/// what is in the buffer is written before a signal ends the program.
void startOutput();
void flushOutput();

/// Flushes, so that the user sees a prompt before the program waits for input.
void makeWayForInput();

/// Flushes. On a terminal, also ends a line that the output has left unfinished.
void makeWayForMessage();

/// Ends the line, if the output has left one unfinished.
void finishLine();

void print(std::string_view Text);

/// Since the program began.
int64_t printedBytes();

/// Names the statement to blame if what is printed next cannot be written.
void notePrint(Site At);

/// Room for `Bytes` (at most 8192) in the buffer; `commitOutput` takes the end
/// of what was written there.
char *reserveOutput(size_t Bytes);
void commitOutput(char *End);

} // namespace setlan::rt
