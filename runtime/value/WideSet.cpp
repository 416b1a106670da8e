#include "value/WideSet.h"

#include "base/Errors.h"
#include "set/Algebra.h"
#include "set/Create.h"
#include "value/Lookup.h"
#include "value/SortedSet.h"

#include <algorithm>
#include <utility>

namespace setlan::rt::wide {

/// The most elements that a short set has.
constexpr size_t ShortRoom = 64;
static_assert(2 * ShortRoom <= BatchRoom);

static bool isLess(BigInt A, BigInt B) { return big::compare(A, B) < 0; }
static int32_t narrow(BigInt X) { return static_cast<int32_t>(X >> 1); }

/// Whether the array has elements that belong in the engine's set, once there is one.
static bool isListed(const WideSet &S) {
  return S.Large.Length <= mostListed() && std::ranges::any_of(arrayOf(S), isSmall);
}

static void drop(WideSet S) {
  release(S.Small);
  array::release(S.Large, ElementType);
}

/// The set of a few ascending `Items`, with those of 32 bits in the engine.
static WideSet split(std::span<const BigInt> Items) {
  int32_t Small[2 * ShortRoom];
  size_t SmallCount = 0;
  Array Large = {};
  for (const BigInt &X : Items) {
    if (isSmall(X)) {
      Small[SmallCount++] = narrow(X);
      continue;
    }
    if (!Large.Data)
      Large = array::create(static_cast<int64_t>(Items.size() - SmallCount), ElementType);
    array::appendCopies(Large, &X, 1, ElementType);
  }
  return {fromAscending(Small, SmallCount), Large};
}

/// The set of a few ascending `Items`, in the form that suits them.
static WideSet fromFew(std::span<const BigInt> Items) {
  auto Count = static_cast<int64_t>(Items.size());
  if (Count == 0 || Count > mostListed() ||
      (isSmall(Items.front()) && isSmall(Items.back()) && Items.back() - Items.front() < 2 * 64))
    return split(Items);
  WideSet List = {{}, {array::create(Count, ElementType).Data, Count}};
  std::ranges::transform(Items, arrayOf(List).begin(), big::retain);
  return List;
}

static void unlist(WideSet &S) {
  if (isListed(S))
    drop(std::exchange(S, split(arrayOf(S))));
}

/// Takes over `X`.
static void addToList(WideSet &S, BigInt X) {
  // In a very short list, asking this would only give the CPU a branch to guess wrong.
  bool IsGreatest = S.Large.Length >= 4 && isLess(arrayOf(S).back(), X);
  if (!IsGreatest && contains(S, X))
    return big::release(X);
  if (!S.Large.hasRoomFor(S.Large.Length + 1, ElementType))
    array::reserve(S.Large, S.Large.Length * 5 / 4 + 3, ElementType);
  // Each place keeps the lesser, and passes the greater on.
  for (BigInt &Held : arrayOf(S).first(IsGreatest ? 0 : S.Large.Length)) {
    bool Swaps = __builtin_unpredictable(isLess(X, Held));
    BigInt Lesser = Swaps ? X : Held;
    X = Swaps ? Held : X;
    Held = Lesser;
  }
  ++S.Large.Length;
  arrayOf(S).back() = X;
}

/// Whether a window can be moved to hold `X` too.
static bool canReach(IntSet Window, BigInt X) {
  return isSmall(X) && (Window.Bits == 0 || (narrow(X) - int64_t{min(Window)} < 64 &&
                                             max(Window) - int64_t{narrow(X)} < 64));
}

void gather(WideSet &S, BigInt X) {
  if (isWindow(S) && size(S) < mostListed() && !canReach(S.Small, X)) {
    IntSet Rest = std::exchange(S.Small, {});
    for (; Rest.Bits != 0; Rest.Bits &= Rest.Bits - 1)
      addToList(S, BigInt{min(Rest)} * 2);
    return addToList(S, X);
  }
  // An array with a prefix has outgrown the list once, and may be out of order.
  if (isList(S) && S.Large.Length != 0 && !S.Large.header()->hasPrefix()) {
    if (S.Large.Length < mostListed())
      return addToList(S, X);
    unlist(S);
  }
  if (isSmall(X))
    S.Small = insert(S.Small, narrow(X), CurrentSite);
  else
    sorted::gather(S.Large, &X, ElementType);
}

/// Adds the integers from `Low` to `High` at the end of `Out`.
static void appendRange(Array &Out, BigInt Low, BigInt High) {
  if (isLess(High, Low))
    return;
  BigInt Last = big::calculate(High, '-', Low, CurrentSite);
  array::reserve(Out, big::isWord(Last) ? Out.Length + Last / 2 + 1 : INT64_MAX, ElementType);
  for (BigInt Step = 0; Step <= Last; Step += 2) {
    BigInt Next =
        big::isWord(Low | High) ? Low + Step : big::calculate(Low, '+', Step, CurrentSite);
    reinterpret_cast<BigInt *>(Out.Data)[Out.Length++] = Next;
  }
}

WideSet range(BigInt Low, BigInt High) {
  constexpr BigInt SmallLow = BigInt{INT32_MIN} * 2;
  constexpr BigInt SmallHigh = BigInt{INT32_MAX} * 2;
  WideSet Result = {};
  appendRange(Result.Large, Low, std::min(High, SmallLow - 2, isLess));
  appendRange(Result.Large, std::max(Low, SmallHigh + 2, isLess), High);
  Low = std::max(Low, SmallLow, isLess);
  High = std::min(High, SmallHigh, isLess);
  if (!isLess(High, Low))
    Result.Small = fromRange(narrow(Low), narrow(High));
  return Result;
}

bool contains(const WideSet &S, BigInt X) {
  if (isSmall(X) && !isEmpty(S.Small))
    return rt::contains(S.Small, narrow(X));
  // A list is searched while it still grows, so it must not get an index.
  if (S.Large.Length > mostListed())
    return sorted::contains(S.Large, &X, ElementType);
  if (!big::isWord(X))
    return std::ranges::binary_search(arrayOf(S), X, isLess);
  bool IsThere = false;
#pragma clang loop vectorize(disable) unroll(disable)
  for (BigInt Held : arrayOf(S))
    IsThere |= Held == X;
  return IsThere;
}

namespace {

/// The elements of a short set.
class Few {
public:
  explicit Few(const WideSet &S) {
    int64_t Cursor = WideSetStart;
    Count = readUp(S, Cursor, Items);
  }
  BigInt *begin() { return Items; }
  BigInt *end() { return Items + Count; }

private:
  BigInt Items[BatchRoom];
  size_t Count;
};

} // namespace

bool isSubset(const WideSet &A, const WideSet &B) {
  if (isWindow(A) && isWindow(B))
    return isEmptyOf(SetOp::Difference, A.Small, B.Small, CurrentSite);
  if (size(A) > size(B))
    return false;
  if (!isList(A) && !isList(B))
    return isEmptyOf(SetOp::Difference, A.Small, B.Small) &&
           sorted::isSubset(A.Large, B.Large, ElementType);
  return forAll(A, [&](BigInt X) { return contains(B, X); });
}

static WideSet uniteShort(const WideSet &A, const WideSet &B) {
  BigInt Items[2 * ShortRoom];
  return fromFew({Items, std::ranges::set_union(Few(A), Few(B), Items, isLess).out});
}

/// The elements of the short `A` that are in `B` (if `Keep`), or that are not.
static WideSet filterShort(const WideSet &A, const WideSet &B, bool Keep) {
  BigInt Items[ShortRoom];
  size_t Count = 0;
  for (BigInt X : Few(A)) {
    Items[Count] = X;
    Count += contains(B, X) == Keep;
  }
  return fromFew({Items, Count});
}

[[gnu::noinline]] static WideSet combineAnyForms(SetOp Op, WideSet A, WideSet B) {
  if (Op == SetOp::Intersection && !isList(A))
    std::swap(A, B);
  // The engine is quick with windows, but would give the union of two distant ones a large body.
  bool AreFew =
      isShort(A) && isShort(B) && (isList(A) || isList(B) || size(A) + size(B) <= mostListed());
  if (Op == SetOp::Union ? AreFew : isList(A) || (isWindow(A) && isList(B))) {
    WideSet Result =
        Op == SetOp::Union ? uniteShort(A, B) : filterShort(A, B, Op == SetOp::Intersection);
    drop(A);
    drop(B);
    return Result;
  }
  unlist(A);
  unlist(B);
  return {rt::combine(Op, A.Small, B.Small), sorted::combine(Op, A.Large, B.Large, ElementType)};
}

WideSet combine(SetOp Op, WideSet A, WideSet B) {
  if (areInOneWindow(A.Small, B.Small) && !A.Large.Data && !B.Large.Data)
    return {{combineWords(Op, A.Small.Bits, B.Small.Bits), A.Small.Base}, {}};
  return combineAnyForms(Op, A, B);
}

} // namespace setlan::rt::wide
