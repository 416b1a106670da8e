// From the program's object code to an executable, with LLD in this process.
#pragma once

#include "Driver/Objects.h"
#include "Driver/Options.h"

#include "llvm/Support/Error.h"

namespace setlan::driver {

/// Returns the bytes of the executable; nothing touches the disk.
llvm::Expected<std::string> link(ArrayRef<Binary> Objects, const Options &Opts);

} // namespace setlan::driver
