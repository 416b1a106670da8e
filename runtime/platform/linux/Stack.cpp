#include "platform/Stack.h"

#include "platform/Memory.h"
#include "platform/MemoryLimit.h"

#include <algorithm>
#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <ucontext.h>

namespace setlan::rt::platform {

constexpr size_t Mebibyte = size_t{1} << 20;

static size_t wantedStackBytes() {
  size_t Bytes = (IsSanitized ? 60 : 512) * Mebibyte; // ASan can clean up at most 64 MiB.
  // A mapped stack counts against `ulimit -v` and `-d`. Leave most to the heap.
  for (int Resource : {RLIMIT_AS, RLIMIT_DATA})
    if (rlimit Limit = {}; getrlimit(Resource, &Limit) == 0)
      Bytes = std::min<size_t>(Bytes, Limit.rlim_cur / 4);
  Bytes = std::min(Bytes, availableMemory() / 4 * 3);
  return std::max(Bytes / Mebibyte, size_t{1}) * Mebibyte;
}

/// AddressSanitizer follows threads, but not `swapcontext`.
static bool callOnThread(void (*Entry)(), void *Stack, size_t Bytes) {
  pthread_attr_t Attributes;
  pthread_attr_init(&Attributes);
  pthread_attr_setstack(&Attributes, Stack, Bytes);
  auto Call = [](void *Function) -> void * {
    reinterpret_cast<void (*)()>(Function)();
    return nullptr;
  };
  pthread_t Thread = {};
  bool Started = pthread_create(&Thread, &Attributes, Call, reinterpret_cast<void *>(Entry)) == 0;
  if (Started)
    pthread_join(Thread, nullptr);
  pthread_attr_destroy(&Attributes);
  return Started;
}

static bool callInContext(void (*Entry)(), void *Stack, size_t Bytes) {
  ucontext_t Caller;
  ucontext_t Program;
  getcontext(&Program);
  Program.uc_stack = {.ss_sp = Stack, .ss_flags = 0, .ss_size = Bytes};
  Program.uc_link = &Caller;
  makecontext(&Program, Entry, 0);
  return swapcontext(&Caller, &Program) == 0;
}

bool callOnLargeStack(void (*Entry)(), uintptr_t &Limit) {
  for (size_t Bytes = wantedStackBytes(); Bytes >= Mebibyte; Bytes /= 2) {
    // The pages cost nothing until they are used.
    void *Stack = mmap(nullptr, Bytes, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
    if (Stack == MAP_FAILED)
      continue;
    // What is left below the limit serves the runtime and unchecked calls.
    Limit = reinterpret_cast<uintptr_t>(Stack) + std::max(Bytes / 16, Mebibyte / 4);
    return IsSanitized ? callOnThread(Entry, Stack, Bytes) : callInContext(Entry, Stack, Bytes);
  }
  return false;
}

} // namespace setlan::rt::platform
