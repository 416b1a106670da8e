// Runs the compiled program: its `main` hands its entry function to us.
#include "base/Errors.h"
#include "base/Heap.h"
#include "base/Input.h"
#include "base/Output.h"
#include "kernels/Kernels.h"
#include "platform/Stack.h"

#include <cstdlib>

namespace setlan::rt {

/// Generated code compares the stack pointer with this before a recursive call.
extern "C" {
uintptr_t setlan_stack_limit;
}

extern "C" int setlan_run(void (*Entry)(), const char *const *Files, int HasCalls) {
  SourceFiles = Files;
  CurrentSite = makeSite(0, 1, 1);
  startOutput();
  chooseKernels(std::getenv("SETLAN_VECTOR"));
  bool ChecksHeap = std::getenv("SETLAN_CHECK_HEAP") != nullptr;
  if (ChecksHeap)
    startHeapCheck();

  if (!HasCalls)
    Entry();
  else if (!platform::callOnLargeStack(Entry, setlan_stack_limit))
    fail(CurrentSite, {"out of memory"});

  flushOutput();
  if (ChecksHeap) {
    StandardInput.reset();
    if (const char *Fault = findHeapFault())
      fail(CurrentSite, {"heap check: ", Fault});
  }
  return 0;
}

} // namespace setlan::rt
