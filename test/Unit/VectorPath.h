#pragma once

#include "base/Heap.h"
#include "kernels/Kernels.h"

#include <gtest/gtest.h>
#include <random>

namespace setlan::rt {

/// A test that runs once for each table of kernels that the CPU can run, with the same seed (0, or
/// --gtest_random_seed), and must leave the heap as it found it.
class OnEachVectorPath : public testing::TestWithParam<const char *> {
protected:
  void SetUp() override {
    chooseKernels(GetParam());
    ASSERT_STREQ(Kernel.Name, GetParam());
  }

  void TearDown() override { EXPECT_STREQ(findHeapFault(), nullptr); }

  int64_t between(int64_t Low, int64_t High) {
    return std::uniform_int_distribution(Low, High)(Random);
  }

  std::mt19937_64 Random{static_cast<uint64_t>(GTEST_FLAG_GET(random_seed))};
};

inline auto vectorPaths() {
  std::vector<const char *> Names;
  for (const Kernels *Table : supportedKernels())
    Names.push_back(Table->Name);
  return testing::ValuesIn(Names);
}

inline std::string vectorPathName(const testing::TestParamInfo<const char *> &Info) {
  return Info.param;
}

} // namespace setlan::rt
