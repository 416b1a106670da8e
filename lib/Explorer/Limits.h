// What one request may cost. docs/explorer.md lists these.
#pragma once

#include <chrono>
#include <cstddef>

namespace setlan::explorer {

constexpr size_t MostSourceKibibytes = 100;
constexpr size_t MostMemoryBytes = size_t{1} << 30;
constexpr size_t MostOutputBytes = size_t{16} << 20;

/// Both for compiling, and for waiting to start.
constexpr std::chrono::seconds MostTime{10};
/// In each of the queue's two lanes.
constexpr size_t MostWaiting = 64;

/// A compilation that goes past either of these is a slow one.
constexpr size_t QuickSourceBytes = 8 << 10;
constexpr std::chrono::milliseconds QuickTime{400};

} // namespace setlan::explorer
