// The list form: one ascending array.
#pragma once

#include "set/IntSet.h"

namespace setlan::rt::list {

/// An empty body with room for `Capacity` elements.
Body *create(size_t Capacity);

/// Up to here, plain loops beat setting up vectors, and no other form is better.
constexpr int64_t MaxTiny = 12;

/// Up to here, a pass over the list beats a search, and a hash table gains nothing.
constexpr int64_t MaxShort = 24;

/// Whether both sets are tiny, and a list is among them.
inline bool areTiny(IntSet A, IntSet B) {
  auto IsTiny = [](IntSet S) {
    return size(S) <= MaxTiny &&
           (!S.isHeap() || (S.body()->Span <= 4 * LineBits && S.body()->Kind <= Form::List));
  };
  return (A.is(Form::List) || B.is(Form::List)) && IsTiny(A) && IsTiny(B);
}

/// Writes `A op B` to `Out`, which has room for both, and returns its size.
size_t combineTiny(SetOp Op, IntSet A, IntSet B, int32_t *Out);

void insert(Body &B, int32_t X);
void erase(Body &B, int32_t X);

/// The number of elements below `X`, which may be any 64-bit number.
size_t rank(const int32_t *Items, size_t Count, int64_t X);

/// Whether most elements have many close neighbours, so that chunks would pay.
bool isClustered(const Body &B);

/// Gives `B` a copy of the storage that it points to.
void copyStorage(Body &B);
void shrinkStorage(Body &B);

} // namespace setlan::rt::list
