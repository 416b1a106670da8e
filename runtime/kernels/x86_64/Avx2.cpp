// The kernels for AVX2. This file is compiled for it, so it must not
// instantiate templates of the standard library that other files might share.
#include "kernels/VectorArrays.h"
#include "kernels/VectorBits.h"

#include <immintrin.h>

namespace setlan::rt {
namespace {

struct Avx2 {
  using Words = Word __attribute__((ext_vector_type(4)));
  using Ints = int32_t __attribute__((ext_vector_type(8)));
  using Shorts = uint16_t __attribute__((ext_vector_type(8)));
  static constexpr Ints Index = {0, 1, 2, 3, 4, 5, 6, 7};

  static __m256i raw(Ints Values) { return __builtin_bit_cast(__m256i, Values); }
  static Ints ints(__m256i Values) { return __builtin_bit_cast(Ints, Values); }

  /// Looks up the count of each half of a byte, and adds up the bytes of each word.
  static Words popcounts(Words Values) {
    constexpr Word LowHalves = 0x0F0F0F0F0F0F0F0F;
    auto Count = [](Words Halves) {
      constexpr Words Table = {0x0302020102010100, 0x0403030203020201, 0x0302020102010100,
                               0x0403030203020201};
      return _mm256_shuffle_epi8(__builtin_bit_cast(__m256i, Table),
                                 __builtin_bit_cast(__m256i, Halves));
    };
    __m256i Bytes = _mm256_add_epi8(Count(Values & LowHalves), Count(Values >> 4 & LowHalves));
    return __builtin_bit_cast(Words, _mm256_sad_epu8(Bytes, _mm256_setzero_si256()));
  }

  template <class T> static Ints loadPadded(const T *Items, size_t Count) {
    using Loaded = T __attribute__((ext_vector_type(8)));
    Loaded Result;
    if (Count >= 8)
      __builtin_memcpy(&Result, Items, sizeof(Result));
    else
      for (size_t Lane = 0; Lane < 8; ++Lane)
        Result[Lane] = Items[Lane < Count ? Lane : Count - 1];
    return __builtin_convertvector(Result, Ints);
  }

  static void store(int32_t *Out, Ints Values) { __builtin_memcpy(Out, &Values, sizeof(Values)); }

  static void store(uint16_t *Out, Ints Values) {
    Shorts Narrow = __builtin_convertvector(Values, Shorts);
    __builtin_memcpy(Out, &Narrow, sizeof(Narrow));
  }

  static unsigned laneBits(Ints Mask) { return _mm256_movemask_ps(_mm256_castsi256_ps(raw(Mask))); }

  static unsigned equal(Ints A, Ints B) { return laneBits(A == B); }

  static unsigned equalsAny(Ints A, Ints B) {
    Ints Any = 0;
#pragma unroll
    for (int Turn = 0; Turn < 8; ++Turn)
      Any |= A == __builtin_shufflevector(B, Index ^ Turn);
    return laneBits(Any);
  }

  /// For each choice of lanes, their numbers, a byte each.
  struct LaneLists {
    uint64_t Of[256] = {};
    constexpr LaneLists() {
      for (unsigned Chosen = 0; Chosen < 256; ++Chosen)
        for (int Lane = 7; Lane >= 0; --Lane)
          if (Chosen >> Lane & 1)
            Of[Chosen] = Of[Chosen] << 8 | Lane;
    }
  };

  static Ints chosenLanes(unsigned Chosen) {
    static constexpr LaneLists Lists;
    return ints(_mm256_cvtepu8_epi32(_mm_cvtsi64_si128(static_cast<int64_t>(Lists.Of[Chosen]))));
  }

  static Ints compress(Ints Values, unsigned Chosen) {
    return ints(_mm256_permutevar8x32_epi32(raw(Values), raw(chosenLanes(Chosen))));
  }

  static Ints gather(const Word *Base, Ints Indexes) {
    return ints(_mm256_i32gather_epi32(reinterpret_cast<const int *>(Base), raw(Indexes), 4));
  }
};

} // namespace

static size_t decode(const Word *Bits, int64_t &Index, int64_t End, int64_t Base, int32_t *Out,
                     size_t Wanted) {
  size_t Count = 0;
  int64_t I = Index;
  for (; I < End && Count < Wanted; ++I) {
    Word Rest = Bits[I];
    auto First = static_cast<uint32_t>(Base + 64 * I);
    int32_t *Next = Out + Count;
    int Ones = __builtin_popcountll(Rest);
    Count += Ones;
    if (Ones <= 4) {
      // Writing four, needed or not, costs less than a mispredicted loop.
      for (int K = 0; K < 4; ++K, Rest &= Rest - 1)
        Next[K] = static_cast<int32_t>(First + _tzcnt_u64(Rest));
      continue;
    }
    for (unsigned Byte = 0; Byte < 8; ++Byte, Rest >>= 8) {
      Avx2::store(Next, Avx2::chosenLanes(Rest & 0xFF) + static_cast<int32_t>(First + 8 * Byte));
      Next += __builtin_popcountll(Rest & 0xFF);
    }
  }
  Index = I;
  return Count;
}

template <class T> static bool contains(const T *Items, size_t Count, T X) {
  if (Count < 8)
    return scalar::contains(Items, Count, X);
  const T *Last = Items + Count - 8;
  scalar::narrow<8>(Items, Count, X);
  return Avx2::equal(Avx2::loadPadded(Items < Last ? Items : Last, 8), X) != 0;
}

template <class T, class Arrays = VectorArrays<Avx2, T>>
constexpr ArrayKernels<T> OnArrays = {scalar::rank<T>, contains<T>, Arrays::merge,
                                      Arrays::filterByArray, Arrays::filterByBits};

using OnBits = VectorBits<Avx2>;

const Kernels Avx2Kernels = {"avx2", OnBits::combine, OnBits::countCommon, OnBits::orShifted,
                             decode, scalar::divide,  OnArrays<uint16_t>,  OnArrays<int32_t>};

} // namespace setlan::rt
