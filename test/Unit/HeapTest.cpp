// The check that every test program runs under must be able to fail.
#include "base/Heap.h"

#include <gtest/gtest.h>

namespace setlan::rt {
namespace {

TEST(HeapCheck, FindsALeak) {
  void *Block = allocate(100);
  EXPECT_STREQ(findHeapFault(), "heap check: memory was leaked");
  deallocate(Block, 100);
  EXPECT_STREQ(findHeapFault(), nullptr);
}

TEST(HeapCheckDeathTest, FindsAWriteToFreedMemory) {
  auto WriteAfterFree = [] {
    auto *Count = static_cast<volatile int64_t *>(allocate(100));
    deallocate(const_cast<int64_t *>(Count), 100);
    *Count = 0;
    std::fputs(findHeapFault(), stderr);
    std::abort();
  };
  EXPECT_DEATH_IF_SUPPORTED(WriteAfterFree(),
                            IsSanitized ? "heap-use-after-free" : "freed memory was written to");
}

TEST(Heap, EverySizeGetsEnoughAndIsItsOwnClass) {
  for (size_t Bytes = 1; Bytes < 300'000; ++Bytes) {
    ASSERT_GE(usableSize(Bytes), Bytes);
    ASSERT_EQ(usableSize(usableSize(Bytes)), usableSize(Bytes));
  }
}

} // namespace
} // namespace setlan::rt
