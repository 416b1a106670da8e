// The runtime, and C from users, are compiled with glibc's headers, but executables are linked with
// musl. The two agree on all that is used, but for what is here.
#include "platform/Files.h"
#include "platform/libc/Malloc.h"

#include <cerrno>
#include <cstdarg>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <malloc.h>
#include <sys/syscall.h>
#include <unistd.h>

namespace setlan::rt::platform {

// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming)

char *moveBreak(ptrdiff_t Bytes) {
  // The call gives the new end, or the old one if it fails.
  static long End;
  if (End == 0)
    End = (syscall(SYS_brk, 0) + 4095) & -4096;
  if (Bytes != 0 && syscall(SYS_brk, End + Bytes) != End + Bytes)
    return nullptr;
  End += Bytes;
  return reinterpret_cast<char *>(End - Bytes); // NOLINT(performance-no-int-to-ptr)
}

extern "C" {

void *sbrk(intptr_t Bytes) noexcept {
  char *Old = moveBreak(Bytes);
  return Old ? Old : reinterpret_cast<void *>(-1); // NOLINT(performance-no-int-to-ptr)
}

int mallopt(int Option, int Value) noexcept {
  if (Option == M_TOP_PAD)
    HeapGrowthBytes = Value;
  return 1;
}

/// Messages are translated by their words, and musl has others for these.
const char *strerrordesc_np(int Problem) noexcept {
  if (Problem == EIO)
    return "Input/output error";
  return Problem == EDQUOT ? "Disk quota exceeded" : std::strerror(Problem);
}

/// A question with no end of line must show before its answer is awaited.
int getc(FILE *From) {
  static int IsInteractive = -1;
  if (IsInteractive < 0)
    IsInteractive = isTerminal(Stream::Input);
  if (IsInteractive)
    std::fflush(stdout);
  return std::fgetc(From);
}

int ourGetchar() asm("getchar"); // The header has a body under that name.
int ourGetchar() { return getc(stdin); }

// What `_FORTIFY_SOURCE` turns calls into.

int __printf_chk(int, const char *Format, ...) {
  va_list Values;
  va_start(Values, Format);
  int Written = std::vfprintf(stdout, Format, Values);
  va_end(Values);
  return Written;
}

int __snprintf_chk(char *Out, size_t Bytes, int, size_t Room, const char *Format, ...) {
  if (Bytes > Room)
    std::abort();
  va_list Values;
  va_start(Values, Format);
  int Written = std::vsnprintf(Out, Bytes, Format, Values);
  va_end(Values);
  return Written;
}
}

// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)

} // namespace setlan::rt::platform
