// Runs the compiled program: its `main` hands its entry function to us.
#include "base/Errors.h"
#include "base/Heap.h"
#include "base/Input.h"
#include "base/Output.h"
#include "kernels/Kernels.h"
#include "platform/Process.h"
#include "platform/Stack.h"
#include "set/forms/Policy.h"

namespace setlan::rt {

const char PrivateFormat = 0;
uintptr_t StackLimit;
bool UsesVectors;

static int32_t run(void (*Program)(), Site At, bool NeedsStack) {
  CurrentSite = At;
  startOutput();
  chooseKernels(platform::environment("SETLAN_VECTOR"));
  UsesVectors = Kernel.Name != PortableKernels.Name;
  if (platform::environment("SETLAN_SHRINK_THRESHOLDS"))
    shrinkThresholds();
  bool ChecksHeap = platform::environment("SETLAN_CHECK_HEAP") != nullptr;
  if (ChecksHeap)
    startHeapCheck();

  if (!NeedsStack)
    Program();
  else if (!platform::callOnLargeStack(Program, StackLimit))
    failOutOfMemory();

  flushOutput();
  if (ChecksHeap) {
    StandardInput.reset();
    if (const char *Fault = findHeapFault())
      fail(CurrentSite, Fault);
  }
  return 0;
}

extern "C" int32_t setlan_start(void (*Program)(), Site At) {
  return run(Program, At, /*NeedsStack=*/true);
}

int32_t setlan_fast_start(void (*Program)(), Site At) {
  return run(Program, At, /*NeedsStack=*/false);
}

} // namespace setlan::rt
