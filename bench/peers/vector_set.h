// The twins' set as a sorted vector, which suits sets that are small or seldom changed.
#pragma once
#include <algorithm>
#include <cstdint>
#include <iterator>
#include <span>
#include <vector>

class Set {
  std::vector<int> S;

  /// The result of one of the standard algorithms on two sorted ranges.
  template <class F> Set merged(const Set &O, F Algorithm) const {
    Set R;
    R.S.resize(S.size() + O.S.size());
    R.S.erase(Algorithm(S, O.S, R.S.begin()).out, R.S.end());
    return R;
  }

public:
  static constexpr size_t Batch = SIZE_MAX;

  int min() const { return S.front(); }
  int minFrom(int) const { return min(); }
  int max() const { return S.back(); }
  template <class F> void each(F Visit) const { up(Visit); }
  template <class F> void up(F Visit) const { std::ranges::for_each(S, Visit); }
  template <class F> void down(F Visit) const { std::for_each(S.rbegin(), S.rend(), Visit); }
  bool added(int X) {
    if (S.empty())
      S.reserve(32); // A small set then allocates once.
    auto At = std::ranges::lower_bound(S, X);
    bool IsNew = At == S.end() || *At != X;
    if (IsNew)
      S.insert(At, X);
    return IsNew;
  }
  void insert(int X) { added(X); }
  void insertAll(std::span<int> Items) {
    if (!std::ranges::is_sorted(Items))
      std::ranges::sort(Items);
    auto Middle = S.insert(S.end(), Items.begin(), Items.end());
    std::inplace_merge(S.begin(), Middle, S.end());
    S.erase(std::unique(S.begin(), S.end()), S.end());
  }
  bool removed(int X) {
    auto At = std::ranges::lower_bound(S, X);
    bool Had = At != S.end() && *At == X;
    if (Had)
      S.erase(At);
    return Had;
  }
  void erase(int X) { removed(X); }
  bool has(int X) const { return std::ranges::binary_search(S, X); }
  bool empty() const { return S.empty(); }
  int size() const { return int(S.size()); }
  Set operator|(const Set &O) const { return merged(O, std::ranges::set_union); }
  Set operator&(const Set &O) const { return merged(O, std::ranges::set_intersection); }
  void unite(const Set &O) { *this = *this | O; }
  void subtract(const Set &O) { *this = merged(O, std::ranges::set_difference); }
  int common(const Set &O) const {
    int Count = 0;
    for (auto A = S.begin(), B = O.S.begin(); A != S.end() && B != O.S.end();) {
      int X = *A, Y = *B;
      Count += X == Y, A += X <= Y, B += Y <= X;
    }
    return Count;
  }
  Set shifted(int K) const {
    Set R = *this;
    for (int &X : R.S)
      X += K;
    return R;
  }
};
