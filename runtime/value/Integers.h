#pragma once

#include "setlan_fast.h"

namespace setlan::rt {

/// `A / B` or `A % B`, rounding down, for a `B` that is not positive. `Lowest`
/// is the least value of their type.
int64_t divideRarely(int64_t A, char Operator, int64_t B, int64_t Lowest,
                     Site At) asm("setlan_engine_divide");

} // namespace setlan::rt
