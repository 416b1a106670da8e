#include "value/Lookup.h"

#include "value/Elements.h"
#include "value/Index.h"
#include "value/Search.h"
#include "value/Thresholds.h"

#include <optional>

namespace setlan::rt::sorted {

namespace {

/// The keys of a set, with the operations on them.
template <class Elements> struct Keys {
  Array Set;
  int64_t Stride;
  Elements E;

  const char *at(int64_t Place) const { return Set.Data + Place * Stride; }
  bool isAt(int64_t Place, const void *Key) const { return E.equal(at(Place), Key); }
};

using IntegerKeys = Keys<IntegerTuples<1>>;

/// The places from `First` up to, but without, `End`.
struct Places {
  int64_t First = 0;
  int64_t End = 0;
};

} // namespace

/// How far `Key` is above the least key. One that is below it seems very far.
static uint64_t rowOf(const IntegerKeys &K, const void *Key) {
  uint64_t Distance = as<uint64_t>(Key) - as<uint64_t>(K.at(0));
  return K.E.isUnbounded(0) ? Distance / 2 : Distance; // A `BigInt` is shifted left by one.
}

template <class Elements> static void buildIndex(Searched &Entry, const Keys<Elements> &K) {
  auto Length = static_cast<uint32_t>(K.Set.Length);
  if constexpr (std::is_same_v<Keys<Elements>, IntegerKeys>) {
    auto RowAt = [&](uint32_t Place) { return rowOf(K, K.at(Place)); };
    if (!K.E.hasBlock(K.at(0)) && !K.E.hasBlock(K.at(Length - 1)) &&
        RowAt(Length - 1) / 2 < Length) {
      Entry.ByRow = create<RowIndex>(Length, RowAt);
      return;
    }
  }
  auto IsIndexed = [&](int64_t Place) {
    return Entry.Kind == KeyKind::Element || Place == 0 || !K.isAt(Place - 1, K.at(Place));
  };
  size_t KeyCount = 0;
  for (uint32_t Place = 0; Place < Length; ++Place)
    KeyCount += IsIndexed(Place);
  Entry.ByHash = create<HashIndex>(KeyCount);
  for (uint32_t Place = 0; Place < Length; ++Place)
    if (IsIndexed(Place) && !Entry.ByHash->insert(K.E.hash(K.at(Place)), Place))
      return Entry.freeIndex();
}

/// The places of a key that is first found at `First`.
template <KeyKind Kind, class Elements>
static Places placesFrom(int64_t First, const Keys<Elements> &K, const void *Key) {
  if (Kind == KeyKind::Element)
    return {First, First + 1};
  return {First,
          gallop(First + 1, K.Set.Length, [&](int64_t Place) { return K.isAt(Place, Key); })};
}

template <KeyKind Kind, class Elements>
[[gnu::noinline]] static Places findWithoutIndex(Keys<Elements> K, const void *Key) {
  int64_t Length = K.Set.Length;
  if (Length >= fewestIndexed() && Length < INT32_MAX) {
    Searched *Known = entryOf(K.Set, Kind);
    Searched &Entry = Known ? *Known : addEntry(K.Set, Kind);
    if (Entry.Searches++ == Length / IndexedPerSearch)
      buildIndex(Entry, K);
  }
  int64_t First =
      bisect(0, Length, [&](int64_t Place) { return K.E.compare(K.at(Place), Key) < 0; });
  return First < Length && K.isAt(First, Key) ? placesFrom<Kind>(First, K, Key) : Places{};
}

template <KeyKind Kind, class Elements> static Places find(Keys<Elements> K, const void *Key) {
  Searched *Entry = K.Set.Length >= fewestIndexed() ? entryOf(K.Set, Kind) : nullptr;
  if (!Entry || (!Entry->ByHash && !Entry->ByRow))
    return findWithoutIndex<Kind>(K, Key);
  ++Entry->Searches;
  if constexpr (std::is_same_v<Keys<Elements>, IntegerKeys>) {
    if (const RowIndex *Rows = Entry->ByRow) {
      uint64_t Row = rowOf(K, Key);
      if (K.E.hasBlock(Key) || !Rows->has(Row))
        return {};
      return {Rows->startOf(Row), Rows->startOf(Row + 1)};
    }
  }
  std::optional<uint32_t> First =
      Entry->ByHash->find(K.E.hash(Key), [&](uint32_t Place) { return K.isAt(Place, Key); });
  return First ? placesFrom<Kind>(*First, K, Key) : Places{};
}

bool contains(Array S, const void *Value, const TypeInfo &Element) {
  return withElements(Element, [&]<class Elements>(Elements E) {
    Places Found = find<KeyKind::Element>(Keys<Elements>{S, E.size(), E}, Value);
    return Found.First != Found.End;
  });
}

Array matching(Array S, const void *Key, const TypeInfo &Element) {
  Places Found = withElements(*fields(Element).front().Type, [&]<class Elements>(Elements E) {
    return find<KeyKind::FirstField>(Keys<Elements>{S, Element.Size, E}, Key);
  });
  return {S.at(Found.First, Element), Found.End - Found.First};
}

} // namespace setlan::rt::sorted
