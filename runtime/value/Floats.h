#pragma once

#include <cstddef>

namespace setlan::rt {

constexpr size_t MaxFloatLength = 32;

/// Writes the shortest text that reads back as `Value`, with a point or an
/// exponent, and returns its end.
char *formatFloat(char *Out, double Value);

/// The C library's `pow`.
[[gnu::cold]] double generalPower(double Base, double Exponent) asm("setlan_engine_power");

} // namespace setlan::rt
