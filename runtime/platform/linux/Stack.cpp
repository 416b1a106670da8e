#include "platform/Stack.h"

#include "platform/Memory.h"
#include "platform/MemoryLimit.h"

#include <algorithm>
#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>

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

/// AddressSanitizer follows threads, but no other change of stack.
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

/// Calls its first argument with the second as the stack pointer. The frame pointer keeps the old
/// one, and the `.cfi` lines tell debuggers so.
[[gnu::naked]] static void callOnStack(void (*)(), void *) {
#ifdef __x86_64__
  asm("push %rbp; .cfi_def_cfa_offset 16; .cfi_offset %rbp, -16\n"
      "mov %rsp, %rbp; .cfi_def_cfa_register %rbp\n"
      "mov %rsi, %rsp\n"
      "call *%rdi\n"
      "leave\n"
      "ret");
#else
  asm("stp x29, x30, [sp, -16]!; .cfi_offset x29, -16; .cfi_offset x30, -8\n"
      "mov x29, sp; .cfi_def_cfa x29, 16\n"
      "mov sp, x1\n"
      "blr x0\n"
      "mov sp, x29\n"
      "ldp x29, x30, [sp], 16\n"
      "ret");
#endif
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
    if (IsSanitized)
      return callOnThread(Entry, Stack, Bytes);
    callOnStack(Entry, static_cast<char *>(Stack) + Bytes);
    return true;
  }
  return false;
}

} // namespace setlan::rt::platform
