// From Core, through LLVM, to IR text, assembly or object code.
#pragma once

#include "Driver/Options.h"

namespace setlan::driver {

std::string produce(const core::Program &P, const SourceManager &Sources, const Options &Opts);

} // namespace setlan::driver
