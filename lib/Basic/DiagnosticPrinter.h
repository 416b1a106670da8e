// Diagnostics as text: the message, the source line, a caret and the fix.
#pragma once

#include "Basic/Diagnostics.h"

namespace setlan {

/// Uses colour if `Out` has it enabled.
void printDiagnostics(const Diagnostics &All, const SourceManager &Sources, raw_ostream &Out);

/// Uses colour on a terminal, unless `NO_COLOR` is set.
void showOnStandardError(const Diagnostics &All, const SourceManager &Sources);

} // namespace setlan
