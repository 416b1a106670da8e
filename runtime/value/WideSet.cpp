#include "value/WideSet.h"

#include "set/Batches.h"

#include <algorithm>
#include <utility>

namespace setlan::rt::wide {

/// A cursor counts the large negative elements from `WideSetStart`, is then a value in
/// the engine's set, and then counts the large elements from `Positives`.
constexpr int64_t Positives = int64_t{1} << 40;

size_t readUp(const WideSet &S, int64_t &Cursor, BigInt *Out) {
  const auto *Large = reinterpret_cast<const BigInt *>(S.Large.Data);
  if (S.Large.Length <= MostListed && isEmpty(S.Small)) {
    int64_t Count =
        std::exchange(Cursor, Positives + S.Large.Length) == WideSetStart ? S.Large.Length : 0;
    for (int64_t I = 0; I < Count; ++I)
      Out[I] = Large[I];
    return Count;
  }
  auto CountNegatives = [&] {
    return std::partition_point(Large, Large + S.Large.Length,
                                [](BigInt X) { return big::compare(X, 0) < 0; }) -
           Large;
  };
  auto TakeLarge = [&](int64_t First, int64_t End) {
    int64_t Count = std::min<int64_t>(End - First, BatchRoom);
    std::copy_n(Large + First, Count, Out);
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

namespace {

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

int compare(const WideSet &A, const WideSet &B) {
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

} // namespace setlan::rt::wide
