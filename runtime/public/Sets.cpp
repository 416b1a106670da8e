// The public functions on sets of 32-bit integers.
#include "base/Errors.h"
#include "base/Heap.h"
#include "public/Storage.h"
#include "set/Algebra.h"
#include "set/Create.h"

#include <algorithm>
#include <utility>

namespace setlan::rt {

static void replace(setlan_set *Set, IntSet Value) { release(std::exchange(inside(Set), Value)); }

static void combineWith(SetOp Op, setlan_set *Set, const setlan_set *Other, Site At) {
  CurrentSite = At;
  IntSet Right = retain(inside(Other));
  inside(Set) = combine(Op, inside(Set), Right);
}

static void mapWith(char Operator, setlan_set *Set, int32_t Number, Site At) {
  inside(Set) = map(Number, Operator, inside(Set), At);
}

extern "C" {

void setlan_set_of(setlan_set *Set, const int32_t *Elements, int64_t Count, Site At) {
  CurrentSite = At;
  Count = std::max<int64_t>(Count, 0);
  Scratch<int32_t> Copy(Count);
  std::copy_n(Elements, Count, Copy.data());
  replace(Set, fromUnsorted(Copy.data(), Count));
}

void setlan_set_range(setlan_set *Set, int32_t First, int32_t Last, int32_t Step, Site At) {
  replace(Set, setlan_fast_set_with_range(SetOp::Union, {}, First, Last, Step, At));
}

void setlan_set_copy(setlan_set *Set, const setlan_set *Source) {
  replace(Set, retain(inside(Source)));
}
void setlan_set_move(setlan_set *Set, setlan_set *Source) {
  replace(Set, std::exchange(inside(Source), {}));
}
void setlan_set_clear(setlan_set *Set) { replace(Set, {}); }

void setlan_set_insert(setlan_set *Set, int32_t Element, Site At) {
  inside(Set) = insert(inside(Set), Element, At);
}
void setlan_set_erase(setlan_set *Set, int32_t Element, Site At) {
  inside(Set) = erase(inside(Set), Element, At);
}

void setlan_set_union(setlan_set *Set, const setlan_set *Other, Site At) {
  combineWith(SetOp::Union, Set, Other, At);
}
void setlan_set_intersection(setlan_set *Set, const setlan_set *Other, Site At) {
  combineWith(SetOp::Intersection, Set, Other, At);
}
void setlan_set_difference(setlan_set *Set, const setlan_set *Other, Site At) {
  combineWith(SetOp::Difference, Set, Other, At);
}

void setlan_set_map_add(setlan_set *Set, int32_t Number, Site At) { mapWith('+', Set, Number, At); }
void setlan_set_map_sub(setlan_set *Set, int32_t Number, Site At) { mapWith('-', Set, Number, At); }
void setlan_set_map_mul(setlan_set *Set, int32_t Number, Site At) { mapWith('*', Set, Number, At); }
void setlan_set_map_div(setlan_set *Set, int32_t Number, Site At) { mapWith('/', Set, Number, At); }
void setlan_set_map_mod(setlan_set *Set, int32_t Number, Site At) { mapWith('%', Set, Number, At); }

bool setlan_set_contains(const setlan_set *Set, int32_t Element) {
  return contains(inside(Set), Element);
}
bool setlan_set_equal(const setlan_set *Set, const setlan_set *Other, Site At) {
  return setlan_fast_set_equal(inside(Set), inside(Other), At);
}
bool setlan_set_is_subset(const setlan_set *Set, const setlan_set *Other, Site At) {
  return setlan_fast_set_is_empty_of(SetOp::Difference, inside(Set), inside(Other), At);
}
int64_t setlan_set_size(const setlan_set *Set) { return size(inside(Set)); }
int32_t setlan_set_min(const setlan_set *Set, Site At) {
  return setlan_fast_set_min(inside(Set), At);
}
int32_t setlan_set_max(const setlan_set *Set, Site At) {
  return setlan_fast_set_max(inside(Set), At);
}
void setlan_print_set(const setlan_set *Set, Site At) { setlan_fast_print_set(inside(Set), At); }
}

} // namespace setlan::rt
