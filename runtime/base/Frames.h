#pragma once

#include "setlan_fast.h"

namespace setlan::rt {

/// Whether the calls that are kept on the heap have used up their share of it.
bool areFramesFull();

} // namespace setlan::rt
