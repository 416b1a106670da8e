// The two ways to read a value. To scan is to take one value per line and ask
// again after a bad line. To read is to take the next word, and fail on a bad
// one. Both fail at the end of the input.
#pragma once

#include "base/Words.h"
#include "setlan_fast.h"

namespace setlan::rt {

// `AtEnd` is the message for the end of the input.

/// The rest of the current line, with its LF, not yet consumed.
Word32 requireLine(const char *AtEnd, Site At);

/// Consumes the next word, and the rest of its line if that is blank.
Word32 readWord(const char *AtEnd, Site At);

} // namespace setlan::rt
