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

/// Takes over `Element`.
static void gather(setlan_collection *Set, const void *Element, const TypeInfo &Type, Site At) {
  if (isWide(Type))
    return setlan_fast_wide_set_gather(*reinterpret_cast<WideSet *>(Set), as<BigInt>(Element), At);
  Spare Room;
  setlan_fast_sorted_set_gather(*reinterpret_cast<Array *>(Set),
                                Room.lend(Element, elementOf(Type)), elementOf(Type), At);
}

static Array viewMatching(const setlan_collection *Set, const void *Key, const TypeInfo &Element,
                          Site At) {
  Spare Room;
  return setlan_fast_sorted_set_matching(byFields(as<Array>(Set)),
                                         Room.lend(Key, *Element.Parts[0].Type), Element, At);
}

extern "C" {

void setlan_collection_gather(setlan_collection *Set, const void *Element, const TypeInfo *Type,
                              Site At) {
  retain(Element, elementOf(*Type));
  gather(Set, Element, *Type, At);
}

void setlan_fast_moving_gather(setlan_collection *Set, void *Element, const TypeInfo *Type,
                               Site At) {
  gather(Set, Element, *Type, At);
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

void setlan_collection_matching(setlan_collection *Result, const setlan_collection *Set,
                                const void *Key, const TypeInfo *Type, Site At) {
  const TypeInfo &Element = elementOf(*Type);
  Array Copy = setlan_fast_array_concat({}, viewMatching(Set, Key, Element, At), Element, At);
  setlan_clear(Result, Type);
  *reinterpret_cast<Array *>(Result) = Copy;
}

void setlan_fast_view_matching(setlan_array *View, const setlan_collection *Set, const void *Key,
                               const TypeInfo *Type, Site At) {
  inside(View) = viewMatching(Set, Key, elementOf(*Type), At);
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
  if (isWide(*Type))
    return setlan_fast_wide_set_contains(byFields(as<WideSet>(Set).Small),
                                         byFields(as<WideSet>(Set).Large), as<BigInt>(Element));
  Spare Room;
  return setlan_fast_sorted_set_contains(byFields(as<Array>(Set)),
                                         Room.lend(Element, elementOf(*Type)), elementOf(*Type));
}

int64_t setlan_collection_size(const setlan_collection *Set, const TypeInfo *Type) {
  if (!isWide(*Type))
    return as<Array>(Set).Length;
  return setlan_fast_set_size(byFields(as<WideSet>(Set).Small)) + as<WideSet>(Set).Large.Length;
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
