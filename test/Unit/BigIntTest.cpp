// Numbers of up to two words are not left to the library. Scaling them up sends the same sums
// there.
#include "value/BigInt.h"
#include "base/Heap.h"

#include <gtest/gtest.h>

#include <vector>

namespace setlan::rt {
namespace {

class BigIntegers : public testing::Test {
protected:
  BigInt calculate(BigInt A, char Operator, BigInt B) {
    return Made.emplace_back(big::calculate(A, Operator, B, nullptr));
  }

  BigInt powerOfTwo(int Exponent) {
    BigInt Power = big::fromInteger(1);
    for (int I = 0; I < Exponent; ++I)
      Power = calculate(Power, '+', Power);
    return Power;
  }

  void TearDown() override {
    for (BigInt X : Made)
      big::release(X);
    EXPECT_STREQ(findHeapFault(), nullptr);
  }

private:
  std::vector<BigInt> Made;
};

TEST_F(BigIntegers, ShortOnesAgreeWithLongOnesAtEveryEdge) {
  std::vector<BigInt> Edges;
  for (int Exponent : {1, 60, 62, 63, 120, 125, 126, 127})
    for (int Step : {-1, 0, 1})
      for (int Sign : {-1, 1})
        Edges.push_back(calculate(calculate(powerOfTwo(Exponent), '+', big::fromInteger(Step)), '*',
                                  big::fromInteger(Sign)));
  BigInt Scale = powerOfTwo(200);
  for (BigInt A : Edges) {
    for (BigInt B : Edges) {
      for (char Operator : {'+', '-', '*', '/', '%'}) {
        BigInt Long = calculate(calculate(A, '*', Scale), Operator,
                                Operator == '*' ? B : calculate(B, '*', Scale));
        BigInt Expected = Operator == '/' ? Long : calculate(Long, '/', Scale);
        BigInt Result = calculate(A, Operator, B);
        ASSERT_EQ(big::compare(Result, Expected), 0) << Operator;
        ASSERT_EQ(big::digest(Result), big::digest(Expected)) << Operator;
      }
    }
  }
}

} // namespace
} // namespace setlan::rt
