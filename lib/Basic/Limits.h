// How large a program may be. Every pass walks trees by recursion; these limits,
// and the stack that Host/Process.h provides, are what make that safe.
#pragma once

#include <cstddef>

namespace setlan {

constexpr size_t MaxSourceBytes = size_t{32} << 20;

/// Core, IR and objects are much longer than the source that they were made from.
constexpr size_t MaxGeneratedBytes = size_t{1} << 30;

/// Brackets, blocks and prefix operators inside one another.
constexpr unsigned MaxNesting = 1000;

/// The terms of a sum, the arms of an `else if`, and other chains.
constexpr unsigned MaxChain = 30000;

/// A type, written out with the fields of all records inside it.
constexpr unsigned MaxTypeDepth = 64;
constexpr unsigned MaxTypeParts = 2000;

constexpr unsigned MaxErrors = 50;

} // namespace setlan
