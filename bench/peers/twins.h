// What the twins of Setlan programs share. Each is built once for each peer, which gives it a
// class `Set` whose every operation is that peer's own best call. `each` visits in any order.
#pragma once
#if defined(PEER_ROARING)
#include "roaring_set.h"
#elif defined(PEER_BITSET)
#include "bit_set.h"
#elif defined(PEER_PLAIN)
#include "vector_set.h"
#else
#include "abseil_set.h"
#endif

#include <algorithm>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <malloc.h>
#include <map>
#include <string>
#include <vector>

// Adds elements to a set in batches, by the peer's call for many at once.
class Filler {
  Set &Target;
  std::vector<int> Items;

  void flush() {
    if (!Items.empty() && Items.front() > Items.back())
      std::ranges::reverse(Items);
    Target.insertAll(Items);
    Items.clear();
  }

public:
  explicit Filler(Set &Target) : Target(Target) {}
  ~Filler() { flush(); }
  void insert(int X) {
    Items.push_back(X);
    if (Items.size() == Set::Batch)
      flush();
  }
};

// Adds values of `Draw()` until the set has `Size` elements.
template <class F> void fillTo(Set &Target, int Size, F Draw) {
  while (int Missing = Size - Target.size())
    for (Filler Fill(Target); Missing > 0; --Missing)
      Fill.insert(Draw());
}

// The set of `Map(e)` for each element, filled in one call.
template <class F> Set mapped(const Set &From, F Map, bool Reverses = false) {
  static std::vector<int> Items;
  Items.clear();
  From.each([&](int X) { Items.push_back(Map(X)); });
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

inline int input() {
  char Line[32];
  return std::fgets(Line, sizeof Line, stdin) ? int(std::strtol(Line, nullptr, 10)) : 0;
}

inline int runTwin(char **Argv, const std::map<std::string, void (*)(int)> &Twins) {
  // Keep freed memory, or a twin would spend its time on page faults.
  mallopt(M_TRIM_THRESHOLD, 1 << 30), mallopt(M_MMAP_THRESHOLD, 1 << 25);
  Twins.at(Argv[1])(input());
  return 0;
}
