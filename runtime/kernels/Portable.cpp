// The kernels for any CPU.
#include "kernels/Scalar.h"

#include <algorithm>

namespace setlan::rt {

template <SetOp Op>
static int64_t combineAs(Word *Out, const Word *A, const Word *B, int64_t Lines) {
  int64_t Common = 0;
  for (int64_t I = 0; I < Lines * LineWords; ++I) {
    Common += __builtin_popcountll(A[I] & B[I]);
    Out[I] = scalar::apply<Op>(A[I], B[I]);
  }
  return Common;
}

static int64_t combine(SetOp Op, Word *Out, const Word *A, const Word *B, int64_t Lines) {
  constexpr decltype(&combineAs<SetOp::Union>) ByOp[] = {
      combineAs<SetOp::Union>, combineAs<SetOp::Intersection>, combineAs<SetOp::Difference>};
  return ByOp[static_cast<int>(Op)](Out, A, B, Lines);
}

static int64_t countCommon(const Word *A, const Word *B, int64_t Lines) {
  int64_t Common = 0;
  for (int64_t I = 0; I < Lines * LineWords; ++I)
    Common += __builtin_popcountll(A[I] & B[I]);
  return Common;
}

template <class T>
static size_t merge(const T *A, size_t CountA, const T *B, size_t CountB, T *Out) {
  return std::set_union(A, A + CountA, B, B + CountB, Out) - Out;
}

template <class T>
static size_t filterByArray(const T *A, size_t CountA, const T *B, size_t CountB, bool Keep,
                            T *Out) {
  if (Keep)
    return std::set_intersection(A, A + CountA, B, B + CountB, Out) - Out;
  return std::set_difference(A, A + CountA, B, B + CountB, Out) - Out;
}

template <class T>
constexpr ArrayKernels<T> OnArrays = {scalar::rank<T>, scalar::contains<T>, merge<T>,
                                      filterByArray<T>, scalar::filterByBits<T>};

constexpr Kernels PortableKernels = {"portable",         combine,          countCommon,
                                     scalar::orShifted,  scalar::decode,   scalar::divide,
                                     OnArrays<uint16_t>, OnArrays<int32_t>};

constinit Kernels Kernel = PortableKernels;

} // namespace setlan::rt
