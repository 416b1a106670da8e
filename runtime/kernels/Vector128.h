// The kernels for vectors of 128 bits, which ARM and WebAssembly both have. `Cpu` supplies
// the three operations that C++ has no operator for:
//
//   popcounts(words)      the number of bits in each word
//   laneBits(mask)        a bit for each lane that is all ones
//   pickBytes(v, bytes)   the bytes of `v` with these numbers
#pragma once

#include "kernels/VectorArrays.h"
#include "kernels/VectorBits.h"

namespace setlan::rt {

using Words128 = Word __attribute__((ext_vector_type(2)));
using Ints128 = int32_t __attribute__((ext_vector_type(4)));

template <class Cpu> struct Vector128 {
  using Words = Words128;
  using Ints = Ints128;
  static constexpr Ints Index = {0, 1, 2, 3};

  static Words popcounts(Words Values) { return Cpu::popcounts(Values); }

  template <class T> static Ints loadPadded(const T *Items, size_t Count) {
    if (Count < 4)
      return {Items[0], Items[Count > 1], Items[Count - 1], Items[Count - 1]};
    using Loaded = T __attribute__((ext_vector_type(4)));
    Loaded Result;
    __builtin_memcpy(&Result, Items, sizeof(Result));
    return __builtin_convertvector(Result, Ints);
  }

  template <class T> static void store(T *Out, Ints Values) {
    using Items = T __attribute__((ext_vector_type(4)));
    Items Converted = __builtin_convertvector(Values, Items);
    __builtin_memcpy(Out, &Converted, sizeof(Converted));
  }

  static unsigned equal(Ints A, Ints B) { return Cpu::laneBits(A == B); }

  static unsigned equalsAny(Ints A, Ints B) {
    return Cpu::laneBits((A == B) | (A == B.yzwx) | (A == B.zwxy) | (A == B.wxyz));
  }

  /// For each choice of lanes, their numbers in order.
  struct LaneLists {
    alignas(Ints) int32_t Of[16][4] = {};
    constexpr LaneLists() {
      for (unsigned Chosen = 0; Chosen < 16; ++Chosen)
        for (int Lane = 0, Count = 0; Lane < 4; ++Lane)
          if (Chosen >> Lane & 1)
            Of[Chosen][Count++] = Lane;
    }
  };

  static Ints chosenLanes(unsigned Chosen) {
    static constexpr LaneLists Lists;
    return loadPadded(Lists.Of[Chosen], 4);
  }

  static Ints compress(Ints Values, unsigned Chosen) {
    // Lane `N` is the bytes from `4 * N` to `4 * N + 3`.
    return Cpu::pickBytes(Values, chosenLanes(Chosen) * 0x04040404 + 0x03020100);
  }

  /// Dense words are decoded four bits at a time.
  static size_t decode(const Word *Bits, int64_t &Index, int64_t End, int64_t Base, int32_t *Out,
                       size_t Wanted) {
    size_t Count = 0;
    while (Index < End && Count < Wanted) {
      Word Rest = Bits[Index];
      if (__builtin_popcountll(Rest) < 16) {
        Count += scalar::decode(Bits, Index, Index + 1, Base, Out + Count, 1);
        continue;
      }
      Ints First = static_cast<int32_t>(Base + 64 * Index++);
      for (; Rest >> 4; Rest >>= 4, First += 4) {
        store(Out + Count, First + chosenLanes(Rest & 15));
        Count += __builtin_popcount(Rest & 15);
      }
      store(Out + Count, First + chosenLanes(Rest));
      Count += __builtin_popcount(Rest);
    }
    return Count;
  }

  template <class T> static bool contains(const T *Items, size_t Count, T X) {
    scalar::narrow<4>(Items, Count, X);
    return Count != 0 && equal(loadPadded(Items, Count), X) != 0;
  }
};

/// Neither CPU can load from four addresses at once, so a bitmap is probed an element at a time.
template <class Isa, class T, class Arrays = VectorArrays<Isa, T>>
constexpr ArrayKernels<T> OnArrays128 = {scalar::rank<T>, Isa::template contains<T>, Arrays::merge,
                                         Arrays::filterByArray, scalar::filterByBits<T>};

template <class Cpu> constexpr Kernels kernels128(const char *Name) {
  using Isa = Vector128<Cpu>;
  using OnBits = VectorBits<Isa>;
  return {Name,        OnBits::combine, OnBits::countCommon,        OnBits::orShifted,
          Isa::decode, scalar::divide,  OnArrays128<Isa, uint16_t>, OnArrays128<Isa, int32_t>};
}

} // namespace setlan::rt
