// The large stack is that of a fiber: Windows must know of a stack in order to grow it.
#include "platform/Stack.h"

#include "platform/MemoryLimit.h"

#include <algorithm>
#include <windows.h>

namespace setlan::rt::platform {

constexpr size_t Mebibyte = size_t{1} << 20;

namespace {

struct Call {
  void (*Entry)();
  uintptr_t &Limit;
  size_t StackBytes;
  void *Caller;
};

} // namespace

static void runFiber(void *Argument) {
  Call &Wanted = *static_cast<Call *>(Argument);
  // What is left below the limit serves the runtime and unchecked calls.
  Wanted.Limit = StackPointer - Wanted.StackBytes + std::max(Wanted.StackBytes / 16, Mebibyte / 4);
  Wanted.Entry();
  SwitchToFiber(Wanted.Caller);
}

bool callOnLargeStack(void (*Entry)(), uintptr_t &Limit) {
  size_t Bytes = std::clamp(availableMemory() / 4 * 3, Mebibyte, 512 * Mebibyte);
  Call Wanted = {Entry, Limit, Bytes, ConvertThreadToFiber(nullptr)};
  if (!Wanted.Caller)
    return false;
  // The pages are committed as they are used.
  void *Fiber = CreateFiberEx(0, Bytes, FIBER_FLAG_FLOAT_SWITCH, runFiber, &Wanted);
  if (Fiber) {
    SwitchToFiber(Fiber);
    DeleteFiber(Fiber);
  }
  ConvertFiberToThread();
  return Fiber != nullptr;
}

} // namespace setlan::rt::platform
