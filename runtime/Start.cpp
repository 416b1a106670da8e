// Runs the compiled program: its `main` hands its entry function to us.
#include "base/Errors.h"
#include "base/Heap.h"
#include "base/Input.h"
#include "base/Output.h"
#include "kernels/Kernels.h"

#include <cstdlib>
#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <ucontext.h>

namespace setlan::rt {

/// Generated code compares the stack pointer with this before a recursive call.
extern "C" {
uintptr_t setlan_stack_limit;
}

/// AddressSanitizer follows threads, but not `swapcontext`.
static void callOnThread(void (*Entry)(), void *Stack, size_t Bytes) {
  pthread_attr_t Attributes;
  pthread_attr_init(&Attributes);
  pthread_attr_setstack(&Attributes, Stack, Bytes);
  auto Call = [](void *Function) -> void * {
    reinterpret_cast<void (*)()>(Function)();
    return nullptr;
  };
  pthread_t Thread = {};
  if (pthread_create(&Thread, &Attributes, Call, reinterpret_cast<void *>(Entry)) != 0)
    fail(CurrentSite, {"out of memory"});
  pthread_join(Thread, nullptr);
  pthread_attr_destroy(&Attributes);
}

/// Calls `Entry` on a stack far larger than the usual 8 MiB. Its pages cost
/// nothing until they are used.
static void callOnLargeStack(void (*Entry)()) {
  size_t Bytes = size_t{IsSanitized ? 60 : 512} << 20; // ASan can clean up at most 64 MiB.
  // Under a limit on address space, leave most of it to the heap.
  rlimit AddressSpace = {};
  if (getrlimit(RLIMIT_AS, &AddressSpace) == 0 && AddressSpace.rlim_cur / 4 < Bytes)
    Bytes = AddressSpace.rlim_cur / 4 & ~size_t{4095};
  void *Stack = mmap(nullptr, Bytes, PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
  if (Stack == MAP_FAILED)
    fail(CurrentSite, {"out of memory"});
  // What is left below the limit serves the runtime and unchecked calls.
  setlan_stack_limit = reinterpret_cast<uintptr_t>(Stack) + Bytes / 16;
  if (IsSanitized)
    return callOnThread(Entry, Stack, Bytes);

  ucontext_t Caller;
  ucontext_t Program;
  getcontext(&Program);
  Program.uc_stack = {.ss_sp = Stack, .ss_flags = 0, .ss_size = Bytes};
  Program.uc_link = &Caller;
  makecontext(&Program, Entry, 0);
  swapcontext(&Caller, &Program);
}

extern "C" int setlan_run(void (*Entry)(), const char *const *Files, int HasCalls) {
  SourceFiles = Files;
  CurrentSite = makeSite(0, 1, 1);
  startOutput();
  chooseKernels(std::getenv("SETLAN_VECTOR"));
  bool ChecksHeap = std::getenv("SETLAN_CHECK_HEAP") != nullptr;
  if (ChecksHeap)
    startHeapCheck();

  if (HasCalls)
    callOnLargeStack(Entry);
  else
    Entry();

  flushOutput();
  if (ChecksHeap) {
    StandardInput.reset();
    if (const char *Fault = findHeapFault())
      fail(CurrentSite, {"heap check: ", Fault});
  }
  return 0;
}

} // namespace setlan::rt
