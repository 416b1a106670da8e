// The `memmove`, `memset` and `memcmp` of executables. Arrays and sets spend much of their time
// here, and those of the small C libraries use no vectors.
//
// No loop handles odd bytes: a stretch is covered by a piece from its start and a piece from its
// end, which may overlap. The build keeps the compiler from turning this code into calls of itself.
#include <bit>
#include <cstddef>
#include <cstdint>

#ifdef __x86_64__
#include "platform/x86_64/Cpu.h"
#endif

namespace setlan::rt::platform {

namespace {

/// As many bytes as fit in one register, or in a few.
template <size_t Width> struct Piece {
  using Bytes [[gnu::vector_size(Width), gnu::aligned(1), gnu::may_alias]] = char;

  [[gnu::always_inline]] static Bytes &at(char *Address) {
    return *reinterpret_cast<Bytes *>(Address);
  }
  [[gnu::always_inline]] static const Bytes &at(const char *Address) {
    return *reinterpret_cast<const Bytes *>(Address);
  }
};

} // namespace

/// For `Width` to twice `Width` bytes. All is read before any is written.
template <size_t Width>
[[gnu::always_inline]] static void moveEnds(char *To, const char *From, size_t Count) {
  using P = Piece<Width>;
  typename P::Bytes First = P::at(From);
  typename P::Bytes Last = P::at(From + Count - Width);
  P::at(To) = First;
  P::at(To + Count - Width) = Last;
}

template <size_t Width>
[[gnu::always_inline]] static void fillEnds(char *To, char Byte, size_t Count) {
  using P = Piece<Width>;
  P::at(To) = P::at(To + Count - Width) = typename P::Bytes{} + Byte;
}

constexpr size_t ShortBytes = 64;

static size_t misalignment(const char *Address) {
  return reinterpret_cast<uintptr_t>(Address) % ShortBytes;
}

/// The loops write whole cache lines, in the direction that reads each byte before overwriting it.
[[gnu::always_inline]] static void moveLong(char *To, const char *From, size_t Count) {
  constexpr size_t Step = 2 * ShortBytes;
  if (Count <= Step)
    return moveEnds<ShortBytes>(To, From, Count);
  if (Count <= 2 * Step)
    return moveEnds<Step>(To, From, Count);
  using Line = Piece<ShortBytes>;
  using Lines = Piece<Step>;
  if (reinterpret_cast<uintptr_t>(To) - reinterpret_cast<uintptr_t>(From) >= Count) {
    Line::Bytes First = Line::at(From);
    Lines::Bytes Last = Lines::at(From + Count - Step);
    for (size_t Done = ShortBytes - misalignment(To); Done < Count - Step; Done += Step)
      Lines::at(To + Done) = Lines::at(From + Done);
    Lines::at(To + Count - Step) = Last;
    Line::at(To) = First;
  } else {
    Lines::Bytes First = Lines::at(From);
    Line::Bytes Last = Line::at(From + Count - ShortBytes);
    for (size_t Left = Count - misalignment(To + Count); Left > Step; Left -= Step)
      Lines::at(To + Left - Step) = Lines::at(From + Left - Step);
    Lines::at(To) = First;
    Line::at(To + Count - ShortBytes) = Last;
  }
}

[[gnu::always_inline]] static void fillLong(char *To, char Byte, size_t Count) {
  constexpr size_t Step = 2 * ShortBytes;
  if (Count <= Step)
    return fillEnds<ShortBytes>(To, Byte, Count);
#ifdef __x86_64__
  // Beyond the cache this is faster, since it does not read the lines that it overwrites.
  if (Count >= size_t{2} << 20) {
    asm volatile("rep stosb" : "+D"(To), "+c"(Count) : "a"(Byte) : "memory");
    return;
  }
#endif
  fillEnds<Step>(To, Byte, Count);
  using Lines = Piece<Step>;
  for (size_t Done = Step - misalignment(To); Done < Count - Step; Done += Step)
    Lines::at(To + Done) = Lines::Bytes{} + Byte;
}

/// How many bytes are the same in both, in whole steps.
[[gnu::always_inline]] static size_t skipSameLong(const char *A, const char *B, size_t Count) {
  constexpr size_t Step = 2 * ShortBytes;
  using Lines = Piece<Step>;
  using Words [[gnu::vector_size(Step)]] = uint64_t;
  size_t Same = 0;
  while (Same + Step <= Count &&
         __builtin_reduce_or(Words(Lines::at(A + Same) ^ Lines::at(B + Same))) == 0)
    Same += Step;
  return Same;
}

namespace {

/// The three functions above, compiled for one family of vector instructions.
struct LongMethods {
  void (*Move)(char *, const char *, size_t);
  void (*Fill)(char *, char, size_t);
  size_t (*SkipSame)(const char *, const char *, size_t);
};

} // namespace

#define COMPILED(Function, ...)                                                                    \
  [](auto... Given) __attribute__((__VA_ARGS__)) { return Function(Given...); }
#define LONG_METHODS(...)                                                                          \
  {COMPILED(moveLong, __VA_ARGS__), COMPILED(fillLong, __VA_ARGS__),                               \
   COMPILED(skipSameLong, __VA_ARGS__)}

static constinit LongMethods Long = LONG_METHODS();

#ifdef __x86_64__
[[gnu::constructor]] static void chooseLongMethods() {
  if (hasAvx512())
    Long = LONG_METHODS(target("avx512bw"), min_vector_width(512));
  else if (hasAvx2())
    Long = LONG_METHODS(target("avx2"));
}
#endif

template <class Word> static Word load(const char *Address) {
  Word Value;
  __builtin_memcpy(&Value, Address, sizeof(Word));
  return Value;
}

/// The place of the first byte that differs, or `Count`.
static size_t mismatch(const char *A, const char *B, size_t Count) {
  size_t Same = Count >= 2 * ShortBytes ? Long.SkipSame(A, B, Count) : 0;
  for (; Same + 8 <= Count; Same += 8)
    if (uint64_t Differences = load<uint64_t>(A + Same) ^ load<uint64_t>(B + Same))
      return Same + std::countr_zero(Differences) / 8;
  while (Same < Count && A[Same] == B[Same])
    ++Same;
  return Same;
}

extern "C" {

void *memmove(void *Target, const void *Source, size_t Count) {
  auto *To = static_cast<char *>(Target);
  const auto *From = static_cast<const char *>(Source);
  if (Count > ShortBytes)
    Long.Move(To, From, Count);
  else if (Count >= 32)
    moveEnds<32>(To, From, Count);
  else if (Count >= 16)
    moveEnds<16>(To, From, Count);
  else if (Count >= 8)
    moveEnds<8>(To, From, Count);
  else if (Count >= 4)
    moveEnds<4>(To, From, Count);
  else if (Count >= 2)
    moveEnds<2>(To, From, Count);
  else if (Count == 1)
    *To = *From;
  return Target;
}

[[gnu::alias("memmove")]] void *memcpy(void *Target, const void *Source, size_t Count);

void *memset(void *Target, int Value, size_t Count) {
  auto *To = static_cast<char *>(Target);
  auto Byte = static_cast<char>(Value);
  if (Count > ShortBytes)
    Long.Fill(To, Byte, Count);
  else if (Count >= 32)
    fillEnds<32>(To, Byte, Count);
  else if (Count >= 16)
    fillEnds<16>(To, Byte, Count);
  else if (Count >= 8)
    fillEnds<8>(To, Byte, Count);
  else if (Count >= 4)
    fillEnds<4>(To, Byte, Count);
  else if (Count > 0)
    To[0] = To[Count / 2] = To[Count - 1] = Byte;
  return Target;
}

int memcmp(const void *Left, const void *Right, size_t Count) {
  const auto *A = static_cast<const char *>(Left);
  const auto *B = static_cast<const char *>(Right);
  size_t Same = mismatch(A, B, Count);
  return Same == Count ? 0 : static_cast<uint8_t>(A[Same]) - static_cast<uint8_t>(B[Same]);
}

[[gnu::alias("memcmp")]] int bcmp(const void *Left, const void *Right, size_t Count);
}

} // namespace setlan::rt::platform
