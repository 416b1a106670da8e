// The C library of an executable is the system's msvcrt.dll, which MinGW-w64's libraries bring up
// to C99. Here is what those lack, or do otherwise than Linux.
#include "platform/libc/Malloc.h"

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <fcntl.h>
#include <initializer_list>
#include <io.h>
#include <windows.h>

namespace setlan::rt::platform {

char *moveBreak(ptrdiff_t Bytes) {
  constexpr ptrdiff_t ReservedBytes = ptrdiff_t{256} << 20;
  static char *End;
  static ptrdiff_t Room;
  if (Bytes > Room) {
    void *Fresh = VirtualAlloc(nullptr, ReservedBytes, MEM_RESERVE, PAGE_NOACCESS);
    if (!Fresh)
      return nullptr;
    End = static_cast<char *>(Fresh);
    Room = ReservedBytes;
  }
  if (Bytes > 0 && !VirtualAlloc(End, Bytes, MEM_COMMIT, PAGE_READWRITE))
    return nullptr;
  if (Bytes < 0 && !VirtualFree(End + Bytes, -Bytes, MEM_DECOMMIT))
    return nullptr;
  End += Bytes;
  Room -= Bytes;
  return End - Bytes;
}

// The headers have macros or bodies under most of these names, so the assembler gives them.
FILE *StandardIn asm("stdin");
FILE *StandardOut asm("stdout");
FILE *StandardErrors asm("stderr");

/// In text mode, the library would write CR before each LF.
[[gnu::constructor(101)]] static void prepareStreams() {
  StandardIn = stdin;
  StandardOut = stdout;
  StandardErrors = stderr;
  for (FILE *Each : {stdin, stdout, stderr})
    _setmode(_fileno(Each), _O_BINARY);
}

/// MinGW-w64's own `pow` multiplies out whole exponents, and so rounds more than once.
extern double (*const SystemPower)(double, double) asm("__imp_pow");
double power(double Base, double Exponent) asm("pow");
double power(double Base, double Exponent) { return SystemPower(Base, Exponent); }

double powerOfTen(double Exponent) asm("exp10");
double powerOfTen(double Exponent) { return power(10, Exponent); }
float floatPowerOfTen(float Exponent) asm("exp10f");
float floatPowerOfTen(float Exponent) { return static_cast<float>(power(10, Exponent)); }

char *copyString(char *To, const char *From) asm("stpcpy");
char *copyString(char *To, const char *From) {
  size_t Length = std::strlen(From);
  return static_cast<char *>(std::memcpy(To, From, Length + 1)) + Length;
}

[[noreturn]] void failStackCheck() asm("__stack_chk_fail");
void failStackCheck() { std::abort(); }

} // namespace setlan::rt::platform
