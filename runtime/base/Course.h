#pragma once

#include "base/Messages.h"

namespace setlan::rt {

/// Set only under `setlan --course`: reports a run-time error, and ends the program.
extern void (*FailAsInCourse)(Site At, const char *Sentence, Pieces Values);

} // namespace setlan::rt
