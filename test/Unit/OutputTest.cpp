#include "base/Output.h"

#include <gtest/gtest.h>

namespace setlan::rt {
namespace {

TEST(Output, IntegersOfEveryLength) {
  std::vector<int64_t> Values = {INT64_MIN, INT64_MAX};
  for (int64_t Power = 1; Values.size() < 2 + 19 * 4; Power *= Power <= INT64_MAX / 10 ? 10 : 1)
    Values.insert(Values.end(), {Power, Power - 1, -Power, Power + 7});
  for (int64_t Value : Values) {
    char Text[MaxIntegerLength];
    EXPECT_EQ(std::string(Text, formatInteger(Text, Value)), std::to_string(Value));
  }
}

} // namespace
} // namespace setlan::rt
