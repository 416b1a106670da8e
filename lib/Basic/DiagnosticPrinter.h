// Diagnostics as text: the message, the source line, a caret and the fix.
#pragma once

#include "Basic/Diagnostics.h"

namespace setlan {

/// Uses colour if `Out` has it enabled.
void printDiagnostics(const Diagnostics &All, const SourceManager &Sources, raw_ostream &Out);

} // namespace setlan
