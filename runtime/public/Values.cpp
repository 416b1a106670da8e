// The public functions on values of any type, and on collections.
#include "value/Values.h"
#include "base/Heap.h"
#include "public/Storage.h"

#include <cstring>

namespace setlan::rt {

static void combineWith(SetOp Op, setlan_collection *Set, const setlan_collection *Other,
                        const TypeInfo &Type, Site At) {
  setlan_collection Right = *Other;
  retainValue(&Right, Type);
  setlan_fast_any_set_combine(Op, Set, &Right, Type, At);
}

extern "C" {

void setlan_copy(void *Target, const void *Source, const TypeInfo *Type) {
  // `Source` may be a part of what `Target` holds, so that is freed last.
  Scratch<char> Old(Type->Size);
  std::memcpy(Old.data(), Target, Type->Size);
  retainValue(Source, *Type);
  std::memmove(Target, Source, Type->Size);
  releaseValue(Old.data(), *Type);
}

void setlan_move(void *Target, void *Source, const TypeInfo *Type) {
  if (Target == Source)
    return;
  releaseValue(Target, *Type);
  std::memcpy(Target, Source, Type->Size);
  std::memset(Source, 0, Type->Size);
}

void setlan_clear(void *Value, const TypeInfo *Type) {
  releaseValue(Value, *Type);
  std::memset(Value, 0, Type->Size);
}

int32_t setlan_compare(const void *A, const void *B, const TypeInfo *Type) {
  return compareValues(A, B, *Type);
}

void setlan_check_member(int32_t Live, int32_t Wanted, const char *const *Names, Site At) {
  if (Live != Wanted)
    setlan_fast_fail_member(Live, Wanted, Names, At);
}

void setlan_collection_gather(setlan_collection *Set, const void *Element, const TypeInfo *Type,
                              Site At) {
  retainValue(Element, elementOf(*Type));
  setlan_fast_any_set_gather(Set, Element, *Type, At);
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
  combineWith(SetOp::Union, Set, Other, *Type, At);
}
void setlan_collection_intersection(setlan_collection *Set, const setlan_collection *Other,
                                    const TypeInfo *Type, Site At) {
  combineWith(SetOp::Intersection, Set, Other, *Type, At);
}
void setlan_collection_difference(setlan_collection *Set, const setlan_collection *Other,
                                  const TypeInfo *Type, Site At) {
  combineWith(SetOp::Difference, Set, Other, *Type, At);
}
bool setlan_collection_contains(const setlan_collection *Set, const void *Element,
                                const TypeInfo *Type) {
  return setlan_fast_any_set_contains(Set, Element, *Type);
}
bool setlan_collection_is_subset(const setlan_collection *Set, const setlan_collection *Other,
                                 const TypeInfo *Type, Site At) {
  return setlan_fast_any_set_is_subset(Set, Other, *Type, At);
}
}

} // namespace setlan::rt
