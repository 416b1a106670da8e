// What Clang and LLVM may call on their own, and neither musl nor MinGW-w64 has.
#include <cstdlib>
#include <cstring>

// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming)

static void checkRoom(size_t Bytes, size_t Room) {
  if (Bytes > Room)
    std::abort();
}

extern "C" {

// Programs cannot change the rounding mode.
double roundeven(double X) { return __builtin_rint(X); }
float roundevenf(float X) { return __builtin_rintf(X); }

// What `_FORTIFY_SOURCE` turns calls into.

void *__memmove_chk(void *To, const void *From, size_t Bytes, size_t Room) {
  checkRoom(Bytes, Room);
  return std::memmove(To, From, Bytes);
}

[[gnu::alias("__memmove_chk")]] void *__memcpy_chk(void *, const void *, size_t, size_t);

void *__memset_chk(void *To, int Byte, size_t Bytes, size_t Room) {
  checkRoom(Bytes, Room);
  return std::memset(To, Byte, Bytes);
}
}

// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)
