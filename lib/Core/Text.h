// Core as text: S-expressions, with a line for each statement. See docs/core.md.
#pragma once

#include "Basic/Diagnostics.h"
#include "Core/Program.h"

namespace setlan::core {

/// Stands at the top of a `.core` file. It goes up whenever an older file could be
/// misunderstood.
constexpr unsigned TextFormat = 1;

/// Words that would be misread as a variable's or a type's name. Such a name is written
/// with a number after it, like the second of two equal names: `down.1`.
inline constexpr StringRef ReservedWords[] = {
    "true", "false", "unchecked", "unshared", "down", "cold",  "unit", "bool", "i32",
    "i64",  "big",   "f64",       "char",     "set",  "array", "pair", "fn"};

/// With `Sources` the text is a whole `.core` file, which has the place of each node.
void print(const Program &P, raw_ostream &Out, const SourceManager *Sources = nullptr);

/// Prints as for a dump, and tells where the head of each node stands, in order.
std::vector<Excerpt> printWithOrigins(const Program &P, raw_ostream &Out);

/// Reads and verifies `File`. Stops at the first error, and returns whether there was none.
bool parse(const SourceFile &File, SourceManager &Sources, Diagnostics &Diags, Program &P);

} // namespace setlan::core
