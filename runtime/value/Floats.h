#pragma once

namespace setlan::rt {

/// The C library's `pow`.
[[gnu::cold]] double generalPower(double Base, double Exponent) asm("setlan_engine_power");

} // namespace setlan::rt
