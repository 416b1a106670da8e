// The twins' set as a bare bitset, which holds -64 and up in one array that only grows.
#pragma once
#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

class Set {
  std::vector<uint64_t> W;
  static uint64_t bit(int X) { return 1ull << (X & 63); }
  static size_t word(int X) { return size_t(X + 64) >> 6; }

public:
  static constexpr size_t Batch = 4096;

  void insert(int X) {
    if (word(X) >= W.size())
      W.resize(word(X) + 1);
    W[word(X)] |= bit(X);
  }
  void insertAll(std::span<int> Items) {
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
  bool removed(int X) {
    bool Had = has(X);
    erase(X);
    return Had;
  }
  void insertRange(int Low, int High) {
    for (; Low <= High && Low % 64; ++Low)
      insert(Low);
    for (; Low <= High && High % 64 != 63; --High)
      insert(High);
    if (Low > High)
      return;
    insert(High);
    std::fill(&W[word(Low)], &W[word(High)] + 1, ~0ull);
  }
  void expandRuns() {}
  bool has(int X) const { return word(X) < W.size() && (W[word(X)] & bit(X)); }
  bool empty() const {
    return std::none_of(W.begin(), W.end(), [](uint64_t V) { return V; });
  }
  int size() const { return common(*this); }
  int min() const { return minFrom(-64); }
  /// The least element, which is known to be no less than `Low`.
  int minFrom(int Low) const {
    int I = int(word(Low));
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
  size_t overlap(const Set &O) const { return std::min(W.size(), O.W.size()); }
  int common(const Set &O) const {
    int64_t Count = 0;
    for (size_t I = 0, N = overlap(O); I < N; ++I)
      Count += __builtin_popcountll(W[I] & O.W[I]);
    return int(Count);
  }
  /// What would fall below -64 is lost.
  Set shifted(int K) const {
    Set S;
    int64_t Words = K >> 6, Bits = K & 63, N = std::ssize(W);
    if (N == 0 || N + Words < 0)
      return S;
    S.W.resize(N + Words + 1);
    for (int64_t I = std::max<int64_t>(1, -Words); I < N; ++I)
      S.W[I + Words] = W[I] << Bits | W[I - 1] >> 1 >> (63 - Bits);
    if (Words >= 0)
      S.W[Words] = W[0] << Bits;
    S.W[N + Words] = W[N - 1] >> 1 >> (63 - Bits);
    return S;
  }
  template <class F> void up(F Visit) const {
    for (int I = 0; I < int(W.size()); ++I)
      for (uint64_t V = W[I]; V; V &= V - 1)
        Visit(I * 64 - 64 + __builtin_ctzll(V));
  }
  template <class F> void each(F Visit) const { up(Visit); }
  template <class F> void down(F Visit) const {
    for (int I = int(W.size()) - 1; I >= 0; --I)
      for (uint64_t V = W[I]; V; V ^= 1ull << (63 - __builtin_clzll(V)))
        Visit(I * 64 - 1 - __builtin_clzll(V));
  }
};
