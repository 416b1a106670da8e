// A stack for programs that recurse, far larger than the usual 8 MiB.
#pragma once

#include <cstdint>

namespace setlan::rt::platform {

/// Calls `Entry` on such a stack, after setting `Limit` to the lowest address at
/// which a further call may start. Returns false if no stack can be had.
bool callOnLargeStack(void (*Entry)(), uintptr_t &Limit);

#ifdef __wasm__
/// WebAssembly has no such register. There it is the frames on the heap that run out.
constexpr bool HasStackPointer = false;
constexpr uintptr_t StackPointer = 0;
#else
constexpr bool HasStackPointer = true;
// NOLINTBEGIN(misc-definitions-in-headers): it names a register, and defines no storage.
#ifdef __x86_64__
register uintptr_t StackPointer asm("rsp");
#else
register uintptr_t StackPointer asm("sp");
#endif
// NOLINTEND(misc-definitions-in-headers)
#endif

} // namespace setlan::rt::platform
