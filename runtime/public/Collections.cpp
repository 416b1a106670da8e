// The public functions on sets of anything but 32-bit integers.
#include "public/Storage.h"
#include "value/Ownership.h"

namespace setlan::rt {

static void retain(const void *Value, const TypeInfo &Type) {
  if (!isLarge(Type))
    return setlan_fast_retain(Type, Value);
  setlan_fast_large_retain(Value, Type);
}

static void combineWithCopy(SetOp Op, setlan_collection *Set, const setlan_collection *Other,
                            const TypeInfo &Type, Site At) {
  Spare Right;
  retain(Other, Type);
  setlan_fast_any_set_combine(Op, Set, Right.lend(Other, Type), Type, At);
}

static void combineWithMoved(SetOp Op, setlan_collection *Set, setlan_collection *Other,
                             const TypeInfo &Type, Site At) {
  Spare Right;
  std::memcpy(Right.Bytes, Other, Type.Size);
  std::memset(Other, 0, Type.Size);
  setlan_fast_any_set_combine(Op, Set, Right.Bytes, Type, At);
}

extern "C" {

void setlan_collection_gather(setlan_collection *Set, const void *Element, const TypeInfo *Type,
                              Site At) {
  Spare Room;
  retain(Element, elementOf(*Type));
  setlan_fast_any_set_gather(Set, Room.lend(Element, elementOf(*Type)), *Type, At);
}

void setlan_fast_moving_gather(setlan_collection *Set, void *Element, const TypeInfo *Type,
                               Site At) {
  Spare Room;
  setlan_fast_any_set_gather(Set, Room.lend(Element, elementOf(*Type)), *Type, At);
  std::memset(Element, 0, elementOf(*Type).Size);
}

void setlan_collection_seal(setlan_collection *Set, const TypeInfo *Type, Site At) {
  setlan_fast_any_set_seal(Set, *Type, At);
}

void setlan_collection_range(setlan_collection *Set, const setlan_big *Low, const setlan_big *High,
                             const TypeInfo *Type, Site At) {
  setlan_clear(Set, Type);
  setlan_fast_any_set_range(*reinterpret_cast<WideSet *>(Set), inside(Low), inside(High), *Type,
                            At);
}

void setlan_collection_product(setlan_collection *Set, const setlan_collection *A,
                               const setlan_collection *B, const TypeInfo *Type, Site At) {
  Array Pairs = setlan_fast_any_set_product(A, B, elementOf(*Type), At);
  setlan_clear(Set, Type);
  std::memcpy(Set, &Pairs, sizeof(Pairs));
}

void setlan_collection_union(setlan_collection *Set, const setlan_collection *Other,
                             const TypeInfo *Type, Site At) {
  combineWithCopy(SetOp::Union, Set, Other, *Type, At);
}
void setlan_collection_intersection(setlan_collection *Set, const setlan_collection *Other,
                                    const TypeInfo *Type, Site At) {
  combineWithCopy(SetOp::Intersection, Set, Other, *Type, At);
}
void setlan_collection_difference(setlan_collection *Set, const setlan_collection *Other,
                                  const TypeInfo *Type, Site At) {
  combineWithCopy(SetOp::Difference, Set, Other, *Type, At);
}

void setlan_fast_moving_union(setlan_collection *Set, setlan_collection *Other,
                              const TypeInfo *Type, Site At) {
  combineWithMoved(SetOp::Union, Set, Other, *Type, At);
}
void setlan_fast_moving_intersection(setlan_collection *Set, setlan_collection *Other,
                                     const TypeInfo *Type, Site At) {
  combineWithMoved(SetOp::Intersection, Set, Other, *Type, At);
}
void setlan_fast_moving_difference(setlan_collection *Set, setlan_collection *Other,
                                   const TypeInfo *Type, Site At) {
  combineWithMoved(SetOp::Difference, Set, Other, *Type, At);
}

bool setlan_collection_contains(const setlan_collection *Set, const void *Element,
                                const TypeInfo *Type) {
  Spare Room;
  return setlan_fast_any_set_contains(Set, Room.lend(Element, elementOf(*Type)), *Type);
}
bool setlan_collection_is_subset(const setlan_collection *Set, const setlan_collection *Other,
                                 const TypeInfo *Type, Site At) {
  return setlan_fast_any_set_is_subset(Set, Other, *Type, At);
}

int64_t setlan_fast_loop_wide(const setlan_collection *Set, int64_t *Cursor, BigInt *Out) {
  return setlan_fast_wide_set_next_batch(as<WideSet>(Set), *Cursor, Out);
}
}

} // namespace setlan::rt
