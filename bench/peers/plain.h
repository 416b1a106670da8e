// What the twins in plain C++ of the well-known tasks share.
#pragma once

#include <algorithm>
#include <cstdint>
#include <iostream>
#include <malloc.h>
#include <map>
#include <string>
#include <vector>

using std::cout;
using std::string;
using std::vector;

inline int input() {
  int Value = 0;
  std::cin >> Value;
  return Value;
}

// The programs' two generators of random numbers, for 32 bits and for 64.
inline int nextSmall(int &Seed) { return Seed = (Seed * 1103 + 12347) % 1000003; }
inline int64_t nextLarge(int64_t &Seed) { return Seed = Seed * 48271 % 2147483647; }

// Sorts, and moves the distinct items to the front.
template <class T> size_t countDistinct(vector<T> &Items) {
  std::ranges::sort(Items);
  return std::unique(Items.begin(), Items.end()) - Items.begin();
}

inline int runTwin(char **Argv, const std::map<string, void (*)()> &Twins) {
  // Keep freed memory, or a twin would spend its time on page faults.
  mallopt(M_TRIM_THRESHOLD, 1 << 30), mallopt(M_MMAP_THRESHOLD, 1 << 25);
  Twins.at(Argv[1])();
  return 0;
}
