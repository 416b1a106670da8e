// One set interface over each peer, chosen with -DPEER_ROARING, -DPEER_BTREE, -DPEER_HASH or
// -DPEER_FLAT, and what every twin shares. Each operation uses the peer's own best call.
#pragma once
#include <algorithm>
#include <climits>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <malloc.h>
#include <map>
#include <string>
#include <vector>

#if defined(PEER_ROARING)
#include "roaring.h"
using namespace roaring::api;

class Set {
  roaring_bitmap_t *R;
  explicit Set(roaring_bitmap_t *R) : R(R) {}
  // Flipping the sign bit keeps the order of ints.
  static uint32_t key(int X) { return uint32_t(X) ^ 0x80000000u; }
  static int value(uint32_t K) { return int(K ^ 0x80000000u); }

public:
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
  void expandRuns() { roaring_bitmap_remove_run_compression(R); }
  int countRange(int Low, int High) const {
    return int(roaring_bitmap_range_cardinality_closed(R, key(Low), key(High)));
  }
  void erase(int X) { roaring_bitmap_remove(R, key(X)); }
  bool has(int X) const { return roaring_bitmap_contains(R, key(X)); }
  bool empty() const { return roaring_bitmap_is_empty(R); }
  int size() const { return int(roaring_bitmap_get_cardinality(R)); }
  int min() const { return value(roaring_bitmap_minimum(R)); }
  int max() const { return value(roaring_bitmap_maximum(R)); }
  void unite(const Set &O) { roaring_bitmap_or_inplace(R, O.R); }
  void subtract(const Set &O) { roaring_bitmap_andnot_inplace(R, O.R); }
  Set operator|(const Set &O) const { return Set(roaring_bitmap_or(R, O.R)); }
  Set operator&(const Set &O) const { return Set(roaring_bitmap_and(R, O.R)); }
  bool operator==(const Set &O) const { return roaring_bitmap_equals(R, O.R); }
  int common(const Set &O) const { return int(roaring_bitmap_and_cardinality(R, O.R)); }
  Set shifted(int K) const { return Set(roaring_bitmap_add_offset(R, K)); }
  void insertAll(std::vector<int> &Items) {
    for (int &X : Items)
      X = int(key(X));
    roaring_bitmap_add_many(R, Items.size(), reinterpret_cast<uint32_t *>(Items.data()));
  }
  template <class F> void up(F Visit) const {
    roaring_uint32_iterator_t It;
    roaring_iterator_init(R, &It);
    uint32_t Batch[256];
    while (uint32_t N = roaring_uint32_iterator_read(&It, Batch, 256))
      for (uint32_t I = 0; I < N; ++I)
        Visit(value(Batch[I]));
  }
  template <class F> void down(F Visit) const {
    roaring_uint32_iterator_t It;
    for (roaring_iterator_init_last(R, &It); It.has_value; roaring_uint32_iterator_previous(&It))
      Visit(value(It.current_value));
  }
};

#elif defined(PEER_FLAT)
// Holds -64 and up, in one array that only grows.
class Set {
  std::vector<uint64_t> W;
  static uint64_t bit(int X) { return 1ull << (X & 63); }
  static size_t word(int X) { return size_t(X + 64) >> 6; }

public:
  void insert(int X) {
    if (word(X) >= W.size())
      W.resize(word(X) + 1);
    W[word(X)] |= bit(X);
  }
  void insertAll(std::vector<int> &Items) {
    for (int X : Items)
      insert(X);
  }
  bool added(int X) {
    bool Had = has(X);
    insert(X);
    return !Had;
  }
  void erase(int X) {
    if (word(X) < W.size())
      W[word(X)] &= ~bit(X);
  }
  bool has(int X) const { return word(X) < W.size() && (W[word(X)] & bit(X)); }
  bool empty() const {
    return std::none_of(W.begin(), W.end(), [](uint64_t V) { return V; });
  }
  int size() const { return common(*this); }
  int min() const {
    int I = 0;
    while (!W[I])
      ++I;
    return I * 64 - 64 + __builtin_ctzll(W[I]);
  }
  int max() const {
    int I = W.size() - 1;
    while (!W[I])
      --I;
    return I * 64 - 1 - __builtin_clzll(W[I]);
  }
  void unite(const Set &O) {
    W.resize(std::max(W.size(), O.W.size()));
    for (size_t I = 0, N = O.W.size(); I < N; ++I)
      W[I] |= O.W[I];
  }
  void subtract(const Set &O) {
    for (size_t I = 0, N = overlap(O); I < N; ++I)
      W[I] &= ~O.W[I];
  }
  Set operator|(const Set &O) const {
    Set S = *this;
    S.unite(O);
    return S;
  }
  Set operator&(const Set &O) const {
    Set S;
    S.W.resize(overlap(O));
    for (size_t I = 0, N = overlap(O); I < N; ++I)
      S.W[I] = W[I] & O.W[I];
    return S;
  }
  bool operator==(const Set &O) const { return size() == O.size() && common(O) == size(); }
  size_t overlap(const Set &O) const { return std::min(W.size(), O.W.size()); }
  int common(const Set &O) const {
    int64_t Count = 0;
    for (size_t I = 0, N = overlap(O); I < N; ++I)
      Count += __builtin_popcountll(W[I] & O.W[I]);
    return int(Count);
  }
  Set shifted(int K) const { // K >= 0
    Set S;
    size_t Words = K / 64, Bits = K % 64, N = W.size();
    S.W.resize(N + Words + 1);
    for (size_t I = 1; I < N; ++I)
      S.W[I + Words] = W[I] << Bits | W[I - 1] >> 1 >> (63 - Bits);
    if (N)
      S.W[Words] = W[0] << Bits, S.W[N + Words] = W[N - 1] >> 1 >> (63 - Bits);
    return S;
  }
  template <class F> void up(F Visit) const {
    for (int I = 0; I < int(W.size()); ++I)
      for (uint64_t V = W[I]; V; V &= V - 1)
        Visit(I * 64 - 64 + __builtin_ctzll(V));
  }
  template <class F> void down(F Visit) const {
    for (int I = int(W.size()) - 1; I >= 0; --I)
      for (int B = 63; B >= 0; --B)
        if (W[I] >> B & 1)
          Visit(I * 64 - 64 + B);
  }
};

#else
#include <absl/container/btree_set.h>
#include <absl/container/flat_hash_set.h>

class Set {
#ifdef PEER_HASH // Visits in no order: listed only for programs whose result does not depend on it.
  absl::flat_hash_set<int> S;

public:
  int min() const { return *std::min_element(S.begin(), S.end()); }
  int max() const { return *std::max_element(S.begin(), S.end()); }
  template <class F> void down(F Visit) const { up(Visit); }
#else
  absl::btree_set<int> S;

public:
  int min() const { return *S.begin(); }
  int max() const { return *S.rbegin(); }
  template <class F> void down(F Visit) const { std::for_each(S.rbegin(), S.rend(), Visit); }
#endif
  template <class F> void up(F Visit) const {
    for (int X : S)
      Visit(X);
  }
  void insert(int X) { S.insert(X); }
  void insertAll(std::vector<int> &Items) { S.insert(Items.begin(), Items.end()); }
  bool added(int X) { return S.insert(X).second; }
  void erase(int X) { S.erase(X); }
  bool has(int X) const { return S.contains(X); }
  bool empty() const { return S.empty(); }
  int size() const { return int(S.size()); }
  void unite(const Set &O) { S.insert(O.S.begin(), O.S.end()); }
  void subtract(const Set &O) {
    absl::erase_if(S, [&](int X) { return O.has(X); });
  }
  Set operator|(const Set &O) const {
    Set R = *this;
    R.unite(O);
    return R;
  }
  Set operator&(const Set &O) const {
    Set R;
    up([&](int X) {
      if (O.has(X))
        R.insert(X);
    });
    return R;
  }
  bool operator==(const Set &O) const { return S == O.S; }
  int common(const Set &O) const {
    int N = 0;
    up([&](int X) { N += O.has(X); });
    return N;
  }
  Set shifted(int K) const {
    Set R;
    up([&](int X) { R.S.insert(R.S.end(), X + K); });
    return R;
  }
};
#endif

// The set of `Map(e)` for each element, filled in one call.
template <class F> Set mapped(const Set &From, F Map, bool Reverses = false) {
  static std::vector<int> Items;
  Items.clear();
  From.up([&](int X) { Items.push_back(Map(X)); });
  if (Reverses)
    std::ranges::reverse(Items);
  Set Result;
  Result.insertAll(Items);
  return Result;
}

inline Set setOf(std::initializer_list<int> Items) {
  Set Result;
  for (int X : Items)
    Result.insert(X);
  return Result;
}

// The MINSTD generator, by Schrage's method, as the Setlan programs write it.
inline int next(int &X) {
  X = 48271 * (X % 44488) - 3399 * (X / 44488);
  return X < 0 ? X += INT_MAX : X;
}

inline int runTwin(char **Argv, const std::map<std::string, void (*)(int)> &Twins) {
  // Keep freed memory, or a twin would spend its time on page faults.
  mallopt(M_TRIM_THRESHOLD, 1 << 30), mallopt(M_MMAP_THRESHOLD, 1 << 25);
  std::ios::sync_with_stdio(false);
  std::cin.tie(nullptr);
  int Size;
  std::cin >> Size;
  Twins.at(Argv[1])(Size);
  return 0;
}
