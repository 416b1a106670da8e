// GoogleTest's own class of this name needs `std::mutex`, which MinGW's GCC 12 lacks. Only
// GoogleTest's tests of itself use it.
#pragma once

#define GTEST_HAS_NOTIFICATION_ 1

namespace testing::internal {
struct Notification {
  void WaitForNotification() {} // NOLINT(readability-identifier-naming)
};
} // namespace testing::internal
