// Shows a place in the source, as the compiler's messages do.
#pragma once

#include "setlan_watch.h"

#include <span>

namespace setlan::rt {

/// Writes the line, and a caret under the column, if one of `Files` has that place.
void showSourceLine(std::span<const SourceText> Files, Site At);

} // namespace setlan::rt
