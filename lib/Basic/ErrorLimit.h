// How many errors of a program are kept. Like the language of messages, it holds for the whole
// process, and so also for the mended copies that lib/Recovery compiles.
#pragma once

#include "Basic/Limits.h"

namespace setlan {

inline unsigned ErrorLimit = MaxErrors;

} // namespace setlan
