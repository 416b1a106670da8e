// The twins' set on Abseil: its B-tree, or with PEER_HASH its hash table.
#pragma once
#include <absl/container/btree_set.h>
#include <absl/container/flat_hash_set.h>
#include <algorithm>
#include <span>
#include <vector>

class Set {
#ifdef PEER_HASH
  absl::flat_hash_set<int> S;

  std::vector<int> sorted() const {
    std::vector<int> Items(S.begin(), S.end());
    std::ranges::sort(Items);
    return Items;
  }

public:
  int min() const { return *std::min_element(S.begin(), S.end()); }
  int max() const { return *std::max_element(S.begin(), S.end()); }
  template <class F> void up(F Visit) const { std::ranges::for_each(sorted(), Visit); }
  template <class F> void down(F Visit) const {
    std::vector<int> Items = sorted();
    std::for_each(Items.rbegin(), Items.rend(), Visit);
  }
  void insertAll(std::span<int> Items) {
    S.reserve(S.size() + Items.size());
    S.insert(Items.begin(), Items.end());
  }
  void eraseRange(int Low, int High) {
    for (int X = Low; X <= High; ++X)
      S.erase(X);
  }
  int countRange(int Low, int High) const {
    int Count = 0;
    for (int X = Low; X <= High; ++X)
      Count += has(X);
    return Count;
  }
#else
  absl::btree_set<int> S;

public:
  int min() const { return *S.begin(); }
  int max() const { return *S.rbegin(); }
  template <class F> void up(F Visit) const { each(Visit); }
  template <class F> void down(F Visit) const { std::for_each(S.rbegin(), S.rend(), Visit); }
  void insertAll(std::span<int> Items) {
    auto Hint = S.end();
    for (int X : Items)
      Hint = std::next(S.insert(Hint, X));
  }
  void eraseRange(int Low, int High) { S.erase(S.lower_bound(Low), S.upper_bound(High)); }
  int countRange(int Low, int High) const {
    return int(std::distance(S.lower_bound(Low), S.upper_bound(High)));
  }
#endif
  static constexpr size_t Batch = 4096;

  template <class F> void each(F Visit) const {
    for (int X : S)
      Visit(X);
  }
  int minFrom(int) const { return min(); }
  void insert(int X) { S.insert(X); }
  void insertRange(int Low, int High) {
    auto Hint = S.end();
    for (int X = Low; X <= High; ++X)
      Hint = std::next(S.insert(Hint, X));
  }
  void expandRuns() {}
  bool added(int X) { return S.insert(X).second; }
  void erase(int X) { S.erase(X); }
  bool removed(int X) { return S.erase(X); }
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
    if (O.size() < size())
      return O & *this;
    Set R;
    each([&](int X) {
      if (O.has(X))
        R.S.insert(R.S.end(), X);
    });
    return R;
  }
  int common(const Set &O) const {
    if (O.size() < size())
      return O.common(*this);
    int Count = 0;
    each([&](int X) { Count += O.has(X); });
    return Count;
  }
  Set shifted(int K) const {
    Set R;
    each([&](int X) { R.S.insert(R.S.end(), X + K); });
    return R;
  }
};
