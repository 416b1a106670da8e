// How the lower floors reach runtime/watch. They go through pointers, which are null in a program
// that is not watched, so that it links none of that code.
#pragma once

#include "setlan_watch.h"

namespace setlan::rt {

inline Watch *Watched;

/// Called when the program ends early: after the message of a run-time error, or at a signal.
inline void (*AfterError)(Site At);
inline void (*AfterInterrupt)();

/// Charges a copy of a value, or of a part of one, to the statement under way.
inline void noteCopy(size_t Bytes) {
  if (Watched) [[unlikely]]
    Watched->Current->CopiedBytes += static_cast<int64_t>(Bytes);
}

} // namespace setlan::rt
