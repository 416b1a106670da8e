// The twins' set on CRoaring.
#pragma once
#include "roaring.h"

#include <span>
#include <utility>

using namespace roaring::api;

class Set {
  roaring_bitmap_t *R;
  explicit Set(roaring_bitmap_t *R) : R(R) {}
  // Flipping the sign bit keeps the order of ints.
  static uint32_t key(int X) { return uint32_t(X) ^ 0x80000000u; }
  static int value(uint32_t K) { return int(K ^ 0x80000000u); }

public:
  static constexpr size_t Batch = 4096;

  Set() : R(roaring_bitmap_create()) {}
  Set(const Set &O) : R(roaring_bitmap_copy(O.R)) {}
  Set(Set &&O) : R(O.R) { O.R = nullptr; }
  Set &operator=(Set O) {
    std::swap(R, O.R);
    return *this;
  }
  ~Set() {
    if (R)
      roaring_bitmap_free(R);
  }
  void insert(int X) { roaring_bitmap_add(R, key(X)); }
  bool added(int X) { return roaring_bitmap_add_checked(R, key(X)); }
  void insertRange(int Low, int High) { roaring_bitmap_add_range_closed(R, key(Low), key(High)); }
  void eraseRange(int Low, int High) { roaring_bitmap_remove_range_closed(R, key(Low), key(High)); }
  void shareCopies() { roaring_bitmap_set_copy_on_write(R, true); }
  void expandRuns() { roaring_bitmap_remove_run_compression(R); }
  int countRange(int Low, int High) const {
    return int(roaring_bitmap_range_cardinality_closed(R, key(Low), key(High)));
  }
  void erase(int X) { roaring_bitmap_remove(R, key(X)); }
  bool removed(int X) { return roaring_bitmap_remove_checked(R, key(X)); }
  bool has(int X) const { return roaring_bitmap_contains(R, key(X)); }
  bool empty() const { return roaring_bitmap_is_empty(R); }
  int size() const { return int(roaring_bitmap_get_cardinality(R)); }
  int min() const { return value(roaring_bitmap_minimum(R)); }
  int minFrom(int) const { return min(); }
  int max() const { return value(roaring_bitmap_maximum(R)); }
  void unite(const Set &O) { roaring_bitmap_or_inplace(R, O.R); }
  void subtract(const Set &O) { roaring_bitmap_andnot_inplace(R, O.R); }
  Set operator|(const Set &O) const { return Set(roaring_bitmap_or(R, O.R)); }
  Set operator&(const Set &O) const { return Set(roaring_bitmap_and(R, O.R)); }
  int common(const Set &O) const { return int(roaring_bitmap_and_cardinality(R, O.R)); }
  Set shifted(int K) const { return Set(roaring_bitmap_add_offset(R, K)); }
  void insertAll(std::span<int> Items) {
    for (int &X : Items)
      X = int(key(X));
    roaring_bitmap_add_many(R, Items.size(), reinterpret_cast<uint32_t *>(Items.data()));
  }
  void eraseEvery(int Step, int Low, int High) {
    uint32_t Keys[256];
    while (Low <= High) {
      size_t Count = 0;
      for (; Count < std::size(Keys) && Low <= High; Low += Step)
        Keys[Count++] = key(Low);
      roaring_bitmap_remove_many(R, Count, Keys);
    }
  }
  template <class F> void up(F Visit) const {
    roaring_uint32_iterator_t It;
    roaring_iterator_init(R, &It);
    uint32_t Batch[256];
    while (uint32_t N = roaring_uint32_iterator_read(&It, Batch, 256))
      for (uint32_t I = 0; I < N; ++I)
        Visit(value(Batch[I]));
  }
  template <class F> void each(F Visit) const { up(Visit); }
  template <class F> void down(F Visit) const {
    roaring_uint32_iterator_t It;
    for (roaring_iterator_init_last(R, &It); It.has_value; roaring_uint32_iterator_previous(&It))
      Visit(value(It.current_value));
  }
};
