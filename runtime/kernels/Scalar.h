// The kernels one element at a time: the portable table, and the loose ends of
// the vector ones. Everything here is `static`, because each file that includes
// it is compiled for different instructions and must keep its own copy.
#pragma once

#include "kernels/Kernels.h"

namespace setlan::rt::scalar {

template <SetOp Op, class T> static T apply(T A, T B) {
  if constexpr (Op == SetOp::Union)
    return A | B;
  else if constexpr (Op == SetOp::Intersection)
    return A & B;
  else
    return A & ~B;
}

static inline int orShiftedWord(Word *Out, const Word *In, unsigned Shift) {
  Word Shifted = In[0] << Shift | In[-1] >> 1 >> (63 - Shift);
  int Added = __builtin_popcountll(~*Out & Shifted);
  *Out |= Shifted;
  return Added;
}

static inline int64_t orShifted(Word *Out, const Word *In, int64_t Count, unsigned Shift) {
  int64_t Added = 0;
  for (int64_t Step = 0; Step < Count; ++Step) {
    int64_t I = Out >= In ? Count - 1 - Step : Step;
    Added += orShiftedWord(Out + I, In + I, Shift);
  }
  return Added;
}

static inline size_t decode(const Word *Bits, int64_t &Index, int64_t End, int64_t Base,
                            int32_t *Out, size_t Wanted) {
  size_t Count = 0;
  int64_t I = Index;
  for (; I < End && Count < Wanted; ++I)
    for (Word Rest = Bits[I]; Rest; Rest &= Rest - 1)
      Out[Count++] = static_cast<int32_t>(Base + 64 * I + __builtin_ctzll(Rest));
  Index = I;
  return Count;
}

/// Doubles divide 32-bit integers exactly enough, and in vector registers.
static inline void divide(int32_t Dividend, int32_t *Items, size_t Count, bool Remainder) {
  for (size_t I = 0; I < Count; ++I) {
    double Divisor = Items[I];
    double Quotient = __builtin_floor(Dividend / Divisor);
    Items[I] = static_cast<int32_t>(Remainder ? Dividend - Quotient * Divisor : Quotient);
  }
}

/// Halves the range, without branching on the data, down to at most `Window`
/// elements that hold the last one at or below `X`, if there is one.
template <size_t Window, class T> static void narrow(const T *&Items, size_t &Count, T X) {
  while (Count > Window) {
    size_t Half = Count / 2;
    Items += __builtin_unpredictable(Items[Half] <= X) ? Half : 0;
    Count -= Half;
  }
}

template <class T> static size_t rank(const T *Items, size_t Count, T X) {
  const T *Last = Items;
  narrow<1>(Last, Count, X);
  return Last - Items + (Count != 0 && *Last < X);
}

template <class T> static bool contains(const T *Items, size_t Count, T X) {
  narrow<1>(Items, Count, X);
  return Count != 0 && *Items == X;
}

/// Sets bits that all lie above those already set. Bit 0 stands for `Base`.
template <class T>
static void setAscendingBits(Word *Words, int64_t Base, const T *Items, size_t Count) {
  if (Count == 0)
    return;
  // The word stays in a register: reading back each store would be slower.
  uint64_t Index = (Items[0] - Base) / 64;
  Word Bits = Words[Index];
  for (size_t I = 0; I < Count; ++I) {
    uint64_t Position = Items[I] - Base;
    Bits = (Bits & -Word{Position / 64 == Index}) | Word{1} << (Position % 64);
    Index = Position / 64;
    Words[Index] = Bits;
  }
}

template <class T>
static size_t filterByBits(const T *A, size_t CountA, const Word *Bits, int32_t Base, bool Keep,
                           T *Out) {
  size_t Count = 0;
  for (size_t I = 0; I < CountA; ++I) {
    uint32_t Position = static_cast<uint32_t>(A[I]) - static_cast<uint32_t>(Base);
    Out[Count] = A[I];
    Count += (Bits[Position / 64] >> (Position % 64) & 1) == Keep;
  }
  return Count;
}

} // namespace setlan::rt::scalar
