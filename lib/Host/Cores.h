// How many programs can usefully run at once.
#pragma once

#include "Basic/LLVM.h"

namespace setlan::host {

/// The cores that this process may run on, or fewer if its control group has time for fewer.
unsigned usableCores();

/// The cores' worth of time that the control groups allow, rounded up; `UINT_MAX` for no limit.
/// `Root` comes before each path, so that a test can supply the files.
unsigned coresOfControlGroup(StringRef Root = "");

} // namespace setlan::host
