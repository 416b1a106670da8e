// From Core, through LLVM, to the bytes of the product that was asked for.
#pragma once

#include "Driver/Options.h"

namespace setlan::driver {

llvm::Expected<std::string> produce(const core::Program &P, const SourceManager &Sources,
                                    const Options &Opts);

} // namespace setlan::driver
