// The inner loops of the set engine. Each exists in portable C++, and for the vector
// instructions of each CPU; the program picks one table of them when it starts.
#pragma once

#include "setlan_fast.h"

#include <cstddef>
#include <cstdint>
#include <span>

namespace setlan::rt {

/// A type of its own, so that a store to a bitmap is known to leave the
/// bitmap's `int64_t` bounds and size alone.
using Word = unsigned long long;

/// Bitmaps are combined in lines of 512 bits.
constexpr int64_t LineWords = 8;
constexpr int64_t LineBits = 64 * LineWords;

/// A kernel may scribble on this many elements past the end of its result.
constexpr size_t Slack = 16;

/// Kernels on ascending arrays without repeats. `Out` overlaps no input. Those
/// that write return the number of elements in their result.
template <class T> struct ArrayKernels {
  /// The number of elements below `X`.
  size_t (*Rank)(const T *Items, size_t Count, T X);
  bool (*Contains)(const T *Items, size_t Count, T X);
  /// The union of two arrays that are not empty.
  size_t (*Merge)(const T *A, size_t CountA, const T *B, size_t CountB, T *Out);
  /// The elements of `A` that are in `B` (if `Keep`), or that are not.
  size_t (*FilterByArray)(const T *A, size_t CountA, const T *B, size_t CountB, bool Keep, T *Out);
  /// The same, with a bitmap whose bit 0 stands for `Base` and that covers `A`.
  size_t (*FilterByBits)(const T *A, size_t CountA, const Word *Bits, int32_t Base, bool Keep,
                         T *Out);
};

struct Kernels {
  const char *Name;

  /// `Out = A op B` over whole lines; `Out` may be `A` or `B`. Returns the
  /// number of common bits, from which the size of every result follows.
  int64_t (*Combine)(SetOp Op, Word *Out, const Word *A, const Word *B, int64_t Lines);
  int64_t (*CountCommon)(const Word *A, const Word *B, int64_t Lines);

  /// `Out[I] |= In[I] << Shift | In[I - 1] >> (64 - Shift)` for `I` below
  /// `Count`, with `Shift` below 64. The two may overlap: every word is read
  /// before it is changed. Returns the number of bits that it has set anew.
  int64_t (*OrShifted)(Word *Out, const Word *In, int64_t Count, unsigned Shift);

  /// Writes `Base + position` for the set bits of whole words from `Index` on,
  /// and advances `Index`, until it reaches `End` or `Wanted` are written. It
  /// may use up to 64 elements more than `Wanted`.
  size_t (*Decode)(const Word *Bits, int64_t &Index, int64_t End, int64_t Base, int32_t *Out,
                   size_t Wanted);

  /// Replaces each item by `Dividend / item` rounded down, or by the remainder.
  /// No item is 0, and no quotient that is asked for overflows.
  void (*Divide)(int32_t Dividend, int32_t *Items, size_t Count, bool Remainder);

  ArrayKernels<uint16_t> Narrow;
  ArrayKernels<int32_t> Wide;
};

extern const Kernels PortableKernels;
/// On x86-64 only.
extern const Kernels Avx2Kernels;
extern const Kernels Avx512Kernels;

/// The tables that this CPU can run, the widest first. The folder of each CPU defines it.
std::span<const Kernels *const> supportedKernels();

/// The table in use.
extern Kernels Kernel;

/// Picks the table of this name, if the CPU can run it, or else the widest. `Name` may be null.
void chooseKernels(const char *Name);

} // namespace setlan::rt
