#include "value/Index.h"

#include <utility>

namespace setlan::rt {

template <class Index> static void discard(Index *&X) {
  if (X) {
    X->~Index();
    destroy(std::exchange(X, nullptr));
  }
}

void Searched::freeIndex() {
  discard(ByHash);
  discard(ByRow);
}

Searched &addEntry(Array S, KeyKind Kind) {
  Searched &LeastUsed = *std::ranges::min_element(Lately, {}, &Searched::Searches);
  LeastUsed.freeIndex();
  return LeastUsed = {S.Data, Kind};
}

void dropIndexes(Array S) {
  for (Searched &Entry : Lately) {
    if (Entry.Set == S.Data) {
      Entry.freeIndex();
      Entry = {};
    }
  }
}

} // namespace setlan::rt
