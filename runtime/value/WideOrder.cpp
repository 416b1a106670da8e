#include "value/WideOrder.h"

#include "set/Batches.h"
#include "value/Hash.h"

#include <algorithm>
#include <utility>

namespace setlan::rt::wide {

/// A cursor counts the large negative elements from `WideSetStart`, is then a value in
/// the engine's set, and then counts the large elements from `Positives`.
constexpr int64_t Positives = int64_t{1} << 40;

static size_t readShort(const WideSet &S, BigInt *Out) {
  size_t Count = 0;
  for (uint64_t Rest = isWindow(S) ? S.Small.Bits : 0; Rest != 0; Rest &= Rest - 1)
    Out[Count++] = (S.Small.Base + std::countr_zero(Rest)) * 2;
#pragma clang loop vectorize(disable) unroll(disable)
  for (BigInt X : arrayOf(S))
    Out[Count++] = X;
  return Count;
}

[[gnu::noinline]] static size_t readLong(const WideSet &S, int64_t &Cursor, BigInt *Out) {
  std::span<BigInt> Large = arrayOf(S);
  auto CountNegatives = [&] {
    return std::ranges::partition_point(Large, [](BigInt X) { return big::compare(X, 0) < 0; }) -
           Large.begin();
  };
  auto TakeLarge = [&](int64_t First, int64_t End) {
    int64_t Count = std::min<int64_t>(End - First, BatchRoom);
    std::copy_n(Large.begin() + First, Count, Out);
    Cursor += Count;
    return Count;
  };
  if (Cursor < INT32_MIN) {
    if (size_t Count = TakeLarge(Cursor - WideSetStart, CountNegatives()))
      return Count;
    Cursor = INT32_MIN;
  }
  if (Cursor < Positives) {
    int32_t Small[BatchRoom];
    size_t Count = rt::readUp(S.Small, Cursor, Small);
    std::transform(Small, Small + Count, Out, [](int32_t X) { return BigInt{X} * 2; });
    if (Cursor == NoMoreBatches)
      Cursor = Positives + CountNegatives();
    if (Count != 0)
      return Count;
  }
  return TakeLarge(Cursor - Positives, S.Large.Length);
}

size_t readUp(const WideSet &S, int64_t &Cursor, BigInt *Out) {
  if (!isShort(S))
    return readLong(S, Cursor, Out);
  return std::exchange(Cursor, NoMoreBatches) == WideSetStart ? readShort(S, Out) : 0;
}

static int compareWindows(IntSet A, IntSet B) {
  if (A.Bits == 0 || B.Bits == 0)
    return (A.Bits != 0) - (B.Bits != 0);
  if (min(A) != min(B))
    return min(A) < min(B) ? -1 : 1;
  uint64_t Left = A.Bits >> std::countr_zero(A.Bits);
  uint64_t Right = B.Bits >> std::countr_zero(B.Bits);
  if (Left == Right)
    return 0;
  // The set with the least element that the other lacks comes first, unless the other ends there.
  int Place = std::countr_zero(Left ^ Right);
  if (Left >> Place & 1)
    return Right >> Place != 0 ? -1 : 1;
  return Left >> Place != 0 ? 1 : -1;
}

static int compareLists(std::span<BigInt> A, std::span<BigInt> B) {
  for (size_t I = 0; I < std::min(A.size(), B.size()); ++I)
    if (int Order = A[I] == B[I] ? 0 : big::compare(A[I], B[I]))
      return Order;
  return (A.size() > B.size()) - (A.size() < B.size());
}

namespace {

/// Gives the elements one by one.
class Reader {
public:
  explicit Reader(const WideSet &S) : S(S) {}

  /// Null at the end.
  const BigInt *next() {
    if (Index == Count) {
      Count = readUp(S, Cursor, Batch);
      Index = 0;
    }
    return Count == 0 ? nullptr : &Batch[Index++];
  }

private:
  const WideSet &S;
  int64_t Cursor = WideSetStart;
  size_t Index = 0;
  size_t Count = 0;
  BigInt Batch[BatchRoom];
};

} // namespace

[[gnu::noinline]] static int compareByReading(const WideSet &A, const WideSet &B) {
  Reader Left(A);
  Reader Right(B);
  while (true) {
    const BigInt *X = Left.next();
    const BigInt *Y = Right.next();
    if (!X || !Y)
      return (X != nullptr) - (Y != nullptr);
    if (int Order = big::compare(*X, *Y))
      return Order;
  }
}

int compare(const WideSet &A, const WideSet &B) {
  if (isWindow(A) && isWindow(B))
    return compareWindows(A.Small, B.Small);
  if (isEmpty(A.Small) && isEmpty(B.Small))
    return compareLists(arrayOf(A), arrayOf(B));
  return compareByReading(A, B);
}

/// The hash of the elements `32 * Row + N`, for each bit `N` of `Bits`. It is the sum of the hashes
/// of the single elements, so a window and a list agree, and a window takes only three steps.
static uint64_t hashRow(int64_t Row, uint32_t Bits) { return Bits * mixHash(mixHash(0, Row), 1); }

uint64_t hash(const WideSet &S) {
  uint64_t Sum = 0;
  if (isWindow(S)) {
    int64_t Row = S.Small.Base >> 5;
    int Shift = S.Small.Base & 31;
    uint64_t Upper = S.Small.Bits >> (32 - Shift);
    Sum = hashRow(Row, S.Small.Bits << Shift) + hashRow(Row + 1, Upper) +
          hashRow(Row + 2, Upper >> 32);
  } else {
    int64_t Count = 0;
    forAll(S, [&](BigInt X) {
      auto Number = static_cast<int64_t>(big::digest(X)) >> 1;
      Sum += hashRow(Number >> 5, 1U << (Number & 31));
      return ++Count < MostHashed;
    });
  }
  return mixHash(Sum, size(S));
}

} // namespace setlan::rt::wide
