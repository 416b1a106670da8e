// The public functions on sets of 32-bit integers.
#include "public/Storage.h"

#include <utility>

namespace setlan::rt {

static void replace(setlan_set *Set, IntSet Value) {
  setlan_fast_set_release(std::exchange(inside(Set), Value));
}

// The two ways to get a set for a private function that takes it over.
static IntSet copyOf(const setlan_set *Set) {
  IntSet Value = inside(Set);
  setlan_fast_set_retain(Value);
  return Value;
}
static IntSet moveOut(setlan_set *Set) { return std::exchange(inside(Set), {}); }

static void combineWith(IntSet (*Combine)(IntSet, IntSet, Site), setlan_set *Set, IntSet Other,
                        Site At) {
  inside(Set) = Combine(inside(Set), Other, At);
}

static void uniteWithShifted(setlan_set *Set, IntSet Other, int32_t Number, Site At) {
  inside(Set) = setlan_fast_set_unite_shifted(inside(Set), Number, Other, At);
}

static void mapWith(char Operator, setlan_set *Set, int32_t Number, Site At) {
  inside(Set) = setlan_fast_set_map(Number, Operator, inside(Set), At);
}

extern "C" {

void setlan_set_of(setlan_set *Set, const int32_t *Elements, int64_t Count, Site At) {
  replace(Set, setlan_fast_set_from_unsorted(Elements, Count < 0 ? 0 : Count, At));
}
void setlan_fast_constant_word_set(setlan_set *Set, uint64_t Bits, int64_t Base) {
  replace(Set, {Bits, Base});
}
void setlan_fast_constant_set(setlan_set *Set, const int32_t *Ascending, int64_t Count, Site At) {
  replace(Set, setlan_fast_set_from_ascending(Ascending, Count, At));
}
void setlan_set_range(setlan_set *Set, int32_t First, int32_t Last, int32_t Step, Site At) {
  replace(Set, setlan_fast_set_with_range(SetOp::Union, {}, First, Last, Step, At));
}

void setlan_set_copy(setlan_set *Set, const setlan_set *Source) { replace(Set, copyOf(Source)); }
void setlan_set_move(setlan_set *Set, setlan_set *Source) { replace(Set, moveOut(Source)); }
void setlan_set_clear(setlan_set *Set) { replace(Set, {}); }

void setlan_set_insert(setlan_set *Set, int32_t Element, Site At) {
  inside(Set) = setlan_fast_set_insert(inside(Set), Element, At);
}
void setlan_set_erase(setlan_set *Set, int32_t Element, Site At) {
  inside(Set) = setlan_fast_set_erase(inside(Set), Element, At);
}

void setlan_set_union(setlan_set *Set, const setlan_set *Other, Site At) {
  combineWith(setlan_fast_set_union, Set, copyOf(Other), At);
}
void setlan_set_intersection(setlan_set *Set, const setlan_set *Other, Site At) {
  combineWith(setlan_fast_set_intersection, Set, copyOf(Other), At);
}
void setlan_set_difference(setlan_set *Set, const setlan_set *Other, Site At) {
  combineWith(setlan_fast_set_difference, Set, copyOf(Other), At);
}
void setlan_set_unite_shifted(setlan_set *Set, const setlan_set *Other, int32_t Number, Site At) {
  uniteWithShifted(Set, copyOf(Other), Number, At);
}

void setlan_fast_moving_set_union(setlan_set *Set, setlan_set *Other, Site At) {
  combineWith(setlan_fast_set_union, Set, moveOut(Other), At);
}
void setlan_fast_moving_set_intersection(setlan_set *Set, setlan_set *Other, Site At) {
  combineWith(setlan_fast_set_intersection, Set, moveOut(Other), At);
}
void setlan_fast_moving_set_difference(setlan_set *Set, setlan_set *Other, Site At) {
  combineWith(setlan_fast_set_difference, Set, moveOut(Other), At);
}
void setlan_fast_moving_set_unite_shifted(setlan_set *Set, setlan_set *Other, int32_t Number,
                                          Site At) {
  uniteWithShifted(Set, moveOut(Other), Number, At);
}

void setlan_set_map_add(setlan_set *Set, int32_t Number, Site At) { mapWith('+', Set, Number, At); }
void setlan_set_map_sub(setlan_set *Set, int32_t Number, Site At) { mapWith('-', Set, Number, At); }
void setlan_set_map_mul(setlan_set *Set, int32_t Number, Site At) { mapWith('*', Set, Number, At); }
void setlan_set_map_div(setlan_set *Set, int32_t Number, Site At) { mapWith('/', Set, Number, At); }
void setlan_set_map_mod(setlan_set *Set, int32_t Number, Site At) { mapWith('%', Set, Number, At); }

bool setlan_set_contains(const setlan_set *Set, int32_t Element) {
  return setlan_fast_set_contains(inside(Set), Element);
}
bool setlan_set_equal(const setlan_set *Set, const setlan_set *Other, Site At) {
  return setlan_fast_set_equal(inside(Set), inside(Other), At);
}
bool setlan_set_is_subset(const setlan_set *Set, const setlan_set *Other, Site At) {
  return setlan_fast_set_is_empty_of(SetOp::Difference, inside(Set), inside(Other), At);
}
bool setlan_set_is_empty(const setlan_set *Set) { return setlan_fast_set_is_empty(inside(Set)); }
int64_t setlan_set_size(const setlan_set *Set) { return setlan_fast_set_size(inside(Set)); }
int32_t setlan_set_min(const setlan_set *Set, Site At) {
  return setlan_fast_set_min(inside(Set), At);
}
int32_t setlan_set_max(const setlan_set *Set, Site At) {
  return setlan_fast_set_max(inside(Set), At);
}
void setlan_print_set(const setlan_set *Set, Site At) { setlan_fast_print_set(inside(Set), At); }

bool setlan_set_is_empty_of(int32_t Operation, const setlan_set *A, const setlan_set *B, Site At) {
  return setlan_fast_set_is_empty_of(static_cast<SetOp>(Operation), inside(A), inside(B), At);
}
int64_t setlan_set_size_of(int32_t Operation, const setlan_set *A, const setlan_set *B, Site At) {
  return setlan_fast_set_size_of(static_cast<SetOp>(Operation), inside(A), inside(B), At);
}
void setlan_set_with_range(int32_t Operation, setlan_set *Set, int32_t First, int32_t Last,
                           int32_t Step, Site At) {
  inside(Set) =
      setlan_fast_set_with_range(static_cast<SetOp>(Operation), inside(Set), First, Last, Step, At);
}
int32_t setlan_set_skip_alike(const setlan_set *Set, int32_t From, int32_t Limit) {
  return setlan_fast_set_skip_alike(inside(Set), From, Limit);
}

int64_t setlan_fast_loop_up(const setlan_set *Set, int64_t *Cursor, int32_t *Out) {
  return setlan_fast_set_next_batch_up(inside(Set), *Cursor, Out);
}
int64_t setlan_fast_loop_down(const setlan_set *Set, int64_t *Cursor, int32_t *Out) {
  return setlan_fast_set_next_batch_down(inside(Set), *Cursor, Out);
}
}

} // namespace setlan::rt
