#include "set/Few.h"

#include "base/Errors.h"
#include "set/Create.h"
#include "set/forms/List.h"

namespace setlan::rt {

namespace {

/// The ascending elements of a set for which `isFew` holds.
class FewView {
public:
  explicit FewView(IntSet Few) {
    assert(isFew(Few));
    if (Few.isHeap()) {
      Elements = list::elements(*Few.body());
      return;
    }
    size_t Count = 0;
    for (uint64_t Rest = Few.Bits; Rest; Rest &= Rest - 1)
      Unpacked[Count++] = static_cast<int32_t>(Few.Base + std::countr_zero(Rest));
    Elements = {Unpacked, Count};
  }
  FewView(const FewView &) = delete;
  FewView &operator=(const FewView &) = delete;

  const int32_t *begin() const { return Elements.data(); }
  const int32_t *end() const { return Elements.data() + Elements.size(); }

private:
  std::span<const int32_t> Elements;
  int32_t Unpacked[Thresholds::TinyRoom];
};

} // namespace

int64_t countFewIn(IntSet Few, IntSet Other) {
  int64_t Count = 0;
  for (int32_t X : FewView(Few))
    Count += contains(Other, X);
  return Count;
}

IntSet filterFew(IntSet Few, IntSet Other, bool Keep) {
  int32_t Kept[Thresholds::TinyRoom];
  int64_t Count = 0;
  for (int32_t X : FewView(Few)) {
    Kept[Count] = X;
    Count += contains(Other, X) == Keep;
  }
  release(Other);
  if (Count == size(Few))
    return Few;
  release(Few);
  return fromAscending(Kept, Count);
}

static IntSet mergeFew(IntSet A, IntSet B) {
  int32_t Merged[2 * Thresholds::TinyRoom];
  FewView Left(A);
  FewView Right(B);
  int32_t *End = std::ranges::set_union(Left, Right, Merged).out;
  release(A);
  release(B);
  return fromAscending(Merged, End - Merged);
}

IntSet changeByFew(SetOp Op, IntSet S, IntSet Few) {
  if (Op == SetOp::Union && isFew(S) && (!S.isHeap() || S.body()->Refs > 1))
    return mergeFew(S, Few);
  for (int32_t X : FewView(Few))
    S = Op == SetOp::Union ? insert(S, X, CurrentSite) : erase(S, X, CurrentSite);
  release(Few);
  return S;
}

} // namespace setlan::rt
