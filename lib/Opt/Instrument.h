// The one pass that prepares a program for `-g`, `--trace` and `--profile`.
#pragma once

#include "Core/Program.h"

namespace setlan::opt {

/// How many of `Passes` are to run before `instrument`.
size_t passesBeforeInstrumenting(ArrayRef<StringRef> Passes, const core::Instruments &Wanted);

/// `Statements` are those of the source, each before those inside it. If there are none, as for
/// Core that is written by hand, every item of a block is one.
void instrument(core::Program &P, const core::Instruments &Wanted,
                ArrayRef<SourceRange> Statements);

} // namespace setlan::opt
