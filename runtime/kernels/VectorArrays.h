// The array kernels for any vector width. Elements of either size are worked on
// in 32-bit lanes. `Isa` supplies the type `Ints`, the lane numbers `Index`, and
//
//   loadPadded(items, n)  up to one vector; lanes past `n` repeat the last item
//   store(out, v)         every lane
//   equal(a, b)           a bit per lane
//   equalsAny(a, b)       a bit for each lane of `a` that occurs in `b`
//   compress(v, bits)     the chosen lanes, moved to the front
//   gather(base, v)       base[lane] for each lane
#pragma once

#include "kernels/Scalar.h"

namespace setlan::rt {

template <class Isa, class T> struct VectorArrays {
  using Ints = Isa::Ints;
  static constexpr size_t Lanes = sizeof(Ints) / sizeof(int32_t);

  static size_t atMostOneVector(size_t Count) { return Count < Lanes ? Count : Lanes; }

  static unsigned firstLanes(size_t Count) { return (1U << atMostOneVector(Count)) - 1; }

  /// Appends the chosen lanes and returns their number.
  static size_t emit(T *Out, Ints Values, unsigned Chosen) {
    Isa::store(Out, Isa::compress(Values, Chosen));
    return __builtin_popcount(Chosen);
  }

  /// Sorts a vector that rises and then falls, or a rotation of one.
  static Ints sortBitonic(Ints Values) {
#pragma unroll
    for (int Distance = Lanes / 2; Distance > 0; Distance /= 2) {
      Ints Partner = __builtin_shufflevector(Values, Isa::Index ^ Distance);
      Values = (Isa::Index & Distance) != 0 ? __builtin_elementwise_max(Values, Partner)
                                            : __builtin_elementwise_min(Values, Partner);
    }
    return Values;
  }

  /// A bitonic merge: `Held` keeps the largest elements seen, and each round
  /// takes a vector from the array whose next element is smaller.
  static size_t merge(const T *A, size_t CountA, const T *B, size_t CountB, T *Out) {
    Ints Held = Isa::loadPadded(A, CountA);
    Ints Previous = ~static_cast<int32_t>(A[0] < B[0] ? A[0] : B[0]);
    size_t Count = 0;
    auto EmitWithoutRepeats = [&](Ints Sorted) {
      Ints Before = __builtin_shufflevector(Sorted, (Isa::Index - 1) & int{Lanes - 1});
      Before[0] = Previous[Lanes - 1];
      Count += emit(Out + Count, Sorted, ~Isa::equal(Sorted, Before) & firstLanes(Lanes));
      Previous = Sorted;
    };
    size_t I = Lanes;
    size_t J = 0;
    bool FromA = false;
    do {
      Ints Next = Isa::loadPadded(__builtin_unpredictable(FromA) ? A + I : B + J,
                                  __builtin_unpredictable(FromA) ? CountA - I : CountB - J);
      I += FromA * Lanes;
      J += !FromA * Lanes;
      Next = __builtin_shufflevector(Next, int{Lanes - 1} - Isa::Index);
      EmitWithoutRepeats(sortBitonic(__builtin_elementwise_min(Held, Next)));
      Held = sortBitonic(__builtin_elementwise_max(Held, Next));
      FromA = I < CountA && J < CountB ? A[I] <= B[J] : I < CountA;
    } while (I < CountA || J < CountB);
    EmitWithoutRepeats(Held);
    return Count;
  }

  /// Compares a vector of `A` with a vector of `B`, all pairs, then moves on
  /// from whichever ends lower.
  static size_t filterByArray(const T *A, size_t CountA, const T *B, size_t CountB, bool Keep,
                              T *Out) {
    unsigned Invert = Keep ? 0 : ~0U;
    unsigned Found = 0;
    size_t Count = 0;
    size_t I = 0;
    for (size_t J = 0; I < CountA && J < CountB;) {
      Ints Left = Isa::loadPadded(A + I, CountA - I);
      Found |= Isa::equalsAny(Left, Isa::loadPadded(B + J, CountB - J));
      T LastA = A[I + atMostOneVector(CountA - I) - 1];
      T LastB = B[J + atMostOneVector(CountB - J) - 1];
      unsigned IfDone = -static_cast<unsigned>(LastA <= LastB);
      Count += emit(Out + Count, Left, (Found ^ Invert) & firstLanes(CountA - I) & IfDone);
      Found &= ~IfDone;
      I += Lanes & IfDone;
      J += Lanes * (LastB <= LastA);
    }
    for (; I < CountA && (Found || !Keep); I += Lanes, Found = 0)
      Count += emit(Out + Count, Isa::loadPadded(A + I, CountA - I),
                    (Found ^ Invert) & firstLanes(CountA - I));
    return Count;
  }

  static size_t filterByBits(const T *A, size_t CountA, const Word *Bits, int32_t Base, bool Keep,
                             T *Out) {
    using Unsigned = uint32_t __attribute__((ext_vector_type(Lanes)));
    size_t Count = 0;
    for (size_t I = 0; I < CountA; I += Lanes) {
      Ints Items = Isa::loadPadded(A + I, CountA - I);
      Unsigned Position = __builtin_bit_cast(Unsigned, Items) - static_cast<uint32_t>(Base);
      Ints Halves = Isa::gather(Bits, __builtin_bit_cast(Ints, Position >> 5));
      Ints IsSet = Halves >> __builtin_bit_cast(Ints, Position & 31U) & 1;
      Count += emit(Out + Count, Items, Isa::equal(IsSet, int{Keep}) & firstLanes(CountA - I));
    }
    return Count;
  }
};

} // namespace setlan::rt
