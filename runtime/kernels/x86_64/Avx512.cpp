// The kernels for AVX-512 with VBMI2 and VPOPCNTDQ. This file is compiled for
// them, so it must not instantiate templates of the standard library that other
// files might share.
#include "kernels/VectorArrays.h"
#include "kernels/VectorBits.h"

#include <immintrin.h>

namespace setlan::rt {
namespace {

struct Avx512 {
  using Words = Word __attribute__((ext_vector_type(8)));
  using Ints = int32_t __attribute__((ext_vector_type(16)));
  static constexpr Ints Index = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

  static __m512i raw(Ints Values) { return __builtin_bit_cast(__m512i, Values); }
  static Ints ints(__m512i Values) { return __builtin_bit_cast(Ints, Values); }

  static Words popcounts(Words Values) {
    return __builtin_bit_cast(Words, _mm512_popcnt_epi64(__builtin_bit_cast(__m512i, Values)));
  }

  static Ints loadPadded(const int32_t *Items, size_t Count) {
    Count = Count < 16 ? Count : 16;
    return ints(
        _mm512_mask_loadu_epi32(_mm512_set1_epi32(Items[Count - 1]), _bzhi_u32(~0U, Count), Items));
  }

  static Ints loadPadded(const uint16_t *Items, size_t Count) {
    Count = Count < 16 ? Count : 16;
    __m256i Last = _mm256_set1_epi16(static_cast<int16_t>(Items[Count - 1]));
    return ints(_mm512_cvtepu16_epi32(_mm256_mask_loadu_epi16(Last, _bzhi_u32(~0U, Count), Items)));
  }

  static void store(int32_t *Out, Ints Values) { _mm512_storeu_si512(Out, raw(Values)); }

  static void store(uint16_t *Out, Ints Values) {
    _mm256_storeu_epi16(Out, _mm512_cvtepi32_epi16(raw(Values)));
  }

  static unsigned equal(Ints A, Ints B) { return _mm512_cmpeq_epi32_mask(raw(A), raw(B)); }

  /// A binary search of the ascending `B`, for every lane of `A` at once.
  static unsigned equalsAny(Ints A, Ints B) {
    auto At = [&](Ints Lanes) { return ints(_mm512_permutexvar_epi32(raw(Lanes), raw(B))); };
    Ints Last = 0;
#pragma unroll
    for (int Step = 8; Step > 0; Step /= 2)
      Last = At(Last + Step) <= A ? Last + Step : Last;
    return equal(At(Last), A);
  }

  static Ints compress(Ints Values, unsigned Chosen) {
    return ints(_mm512_maskz_compress_epi32(Chosen, raw(Values)));
  }

  static Ints gather(const Word *Base, Ints Indexes) {
    return ints(_mm512_i32gather_epi32(raw(Indexes), Base, 4));
  }
};

} // namespace

/// Appends the set bits of one word, and returns their number.
static size_t decodeWord(Word Bits, int32_t First, int32_t *Out) {
  const __m512i Positions = _mm512_set_epi64(
      0x3F3E3D3C3B3A3938, 0x3736353433323130, 0x2F2E2D2C2B2A2928, 0x2726252423222120,
      0x1F1E1D1C1B1A1918, 0x1716151413121110, 0x0F0E0D0C0B0A0908, 0x0706050403020100);
  __m512i Chosen = _mm512_maskz_compress_epi8(Bits, Positions);
  auto Widen = [&](__m128i Quarter) { return Avx512::ints(_mm512_cvtepu8_epi32(Quarter)) + First; };
  size_t Ones = __builtin_popcountll(Bits);
  Avx512::store(Out, Widen(_mm512_castsi512_si128(Chosen)));
  if (Ones > 16) {
    Avx512::store(Out + 16, Widen(_mm512_extracti32x4_epi32(Chosen, 1)));
    Avx512::store(Out + 32, Widen(_mm512_extracti32x4_epi32(Chosen, 2)));
    Avx512::store(Out + 48, Widen(_mm512_extracti32x4_epi32(Chosen, 3)));
  }
  return Ones;
}

static size_t decode(const Word *Bits, int64_t &Index, int64_t End, int64_t Base, int32_t *Out,
                     size_t Wanted) {
  size_t Count = 0;
  // Finding the words in use 64 at a time leaves one mispredicted exit per 64.
  for (int64_t Block = Index; Block < End; Block += 64) {
    Word Present = _bzhi_u64(~Word{0}, End - Block < 64 ? End - Block : 64);
    Word InUse = 0;
    for (int Line = 0; Line < 64 && Present >> Line; Line += LineWords) {
      __m512i Words = _mm512_maskz_loadu_epi64(Present >> Line, Bits + Block + Line);
      InUse |= Word{_mm512_test_epi64_mask(Words, Words)} << Line;
    }
    for (; InUse; InUse &= InUse - 1) {
      int64_t I = Block + __builtin_ctzll(InUse);
      if (Count >= Wanted) {
        Index = I;
        return Count;
      }
      Count += decodeWord(Bits[I], static_cast<int32_t>(Base + 64 * I), Out + Count);
    }
  }
  Index = End;
  return Count;
}

/// A bit for each of at most 64 bytes of items that compares so with `X`.
template <int Comparison> static unsigned compare(const uint16_t *Items, size_t Count, uint16_t X) {
  unsigned Present = _bzhi_u32(~0U, Count);
  return _mm512_mask_cmp_epu16_mask(Present, _mm512_maskz_loadu_epi16(Present, Items),
                                    _mm512_set1_epi16(static_cast<int16_t>(X)), Comparison);
}

template <int Comparison> static unsigned compare(const int32_t *Items, size_t Count, int32_t X) {
  unsigned Present = _bzhi_u32(~0U, Count);
  return _mm512_mask_cmp_epi32_mask(Present, _mm512_maskz_loadu_epi32(Present, Items),
                                    _mm512_set1_epi32(X), Comparison);
}

template <class T> static size_t rank(const T *Items, size_t Count, T X) {
  const T *Window = Items;
  scalar::narrow<64 / sizeof(T)>(Window, Count, X);
  return Window - Items + __builtin_popcount(compare<_MM_CMPINT_LT>(Window, Count, X));
}

template <class T> static bool contains(const T *Items, size_t Count, T X) {
  scalar::narrow<64 / sizeof(T)>(Items, Count, X);
  return compare<_MM_CMPINT_EQ>(Items, Count, X) != 0;
}

template <class T, class Arrays = VectorArrays<Avx512, T>>
constexpr ArrayKernels<T> OnArrays = {rank<T>, contains<T>, Arrays::merge, Arrays::filterByArray,
                                      Arrays::filterByBits};

using OnBits = VectorBits<Avx512>;

const Kernels Avx512Kernels = {"avx512", OnBits::combine, OnBits::countCommon, OnBits::orShifted,
                               decode,   scalar::divide,  OnArrays<uint16_t>,  OnArrays<int32_t>};

} // namespace setlan::rt
