#include "value/Shape.h"

#include <algorithm>

namespace setlan::rt {

/// Adds the integers of `Type` to `Tuple`. Fails if it has anything else, or gaps.
static bool addIntegers(Shape &Tuple, const TypeInfo &Type, int64_t Offset) {
  if (Type.Kind == SETLAN_RECORD)
    return std::ranges::all_of(fields(Type), [&](const PartInfo &Field) {
      return addIntegers(Tuple, *Field.Type, Offset + Field.Offset);
    });
  if ((Type.Kind != SETLAN_BIG && Type.Kind != SETLAN_INT64) || Offset != Tuple.Width * WordBytes)
    return false;
  Tuple.Unbounded |= unsigned{Type.Kind == SETLAN_BIG} << Tuple.Width++;
  return true;
}

Shape findShape(const TypeInfo &Type) {
  constexpr int Widest = 4;
  Shape Tuple = {&Type, 0, 0};
  if (Type.Size <= Widest * WordBytes && addIntegers(Tuple, Type, 0) &&
      Type.Size == Tuple.Width * WordBytes)
    return Tuple;
  return {&Type, 0, 0};
}

} // namespace setlan::rt
