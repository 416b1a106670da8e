// Each kernel against the obvious loop, on every length around a vector's.
#include "VectorPath.h"

#include <algorithm>
#include <set>

namespace setlan::rt {
namespace {

class KernelTest : public OnEachVectorPath {
protected:
  template <class T> std::vector<T> ascending(size_t Count, int64_t Low, int64_t High) {
    std::set<T> Items;
    while (Items.size() < Count)
      Items.insert(static_cast<T>(between(Low, High)));
    return {Items.begin(), Items.end()};
  }

  std::vector<Word> words(size_t Count) {
    std::vector<Word> Result(Count);
    for (Word &W : Result) {
      W = between(0, 3) == 0 ? 0 : Random();
      for (int64_t Thinning = between(0, 4); Thinning > 0; --Thinning)
        W &= Random();
    }
    return Result;
  }

  template <class T> void checkArrays(const ArrayKernels<T> &On, int64_t Low) {
    constexpr int64_t Span = 192;
    std::vector<T> A = ascending<T>(between(1, 70), Low, Low + Span - 1);
    std::vector<T> B = ascending<T>(between(1, 70), Low, Low + Span - 1);
    std::vector<Word> Bits(Span / 64);
    for (T X : B)
      Bits[(X - Low) / 64] |= Word{1} << ((X - Low) % 64);
    auto Result = [&](auto Run) {
      std::vector<T> Out(A.size() + B.size() + Slack);
      Out.resize(Run(Out.data()));
      return Out;
    };
    EXPECT_EQ(Result([&](T *Out) { return On.Merge(A.data(), A.size(), B.data(), B.size(), Out); }),
              Result([&](T *Out) { return std::ranges::set_union(A, B, Out).out - Out; }));
    for (bool Keep : {false, true}) {
      auto Wanted = Result([&](T *Out) {
        return std::ranges::copy_if(A, Out,
                                    [&](T X) { return std::ranges::binary_search(B, X) == Keep; })
                   .out -
               Out;
      });
      EXPECT_EQ(Result([&](T *Out) {
                  return On.FilterByArray(A.data(), A.size(), B.data(), B.size(), Keep, Out);
                }),
                Wanted);
      EXPECT_EQ(Result([&](T *Out) {
                  return On.FilterByBits(A.data(), A.size(), Bits.data(), Low, Keep, Out);
                }),
                Wanted);
    }
    for (int64_t X = Low; X < Low + Span; ++X) {
      ASSERT_EQ(On.Rank(A.data(), A.size(), X),
                static_cast<size_t>(std::ranges::lower_bound(A, X) - A.begin()));
      ASSERT_EQ(On.Contains(A.data(), A.size(), X), std::ranges::binary_search(A, X));
    }
  }
};

TEST_P(KernelTest, Arrays) {
  for (int Round = 0; Round < 300; ++Round) {
    for (int64_t Low : {0, 32700, 65536 - 192})
      checkArrays(Kernel.Narrow, Low);
    for (int64_t Low : {INT32_MIN, -100, INT32_MAX - 191})
      checkArrays(Kernel.Wide, Low);
  }
}

TEST_P(KernelTest, CombineLines) {
  for (int64_t Lines = 0; Lines < 20; ++Lines) {
    std::vector<Word> A = words(Lines * LineWords);
    std::vector<Word> B = words(Lines * LineWords);
    std::vector<Word> Wanted[3];
    int64_t Common = 0;
    for (size_t I = 0; I < A.size(); ++I) {
      Wanted[0].push_back(A[I] | B[I]);
      Wanted[1].push_back(A[I] & B[I]);
      Wanted[2].push_back(A[I] & ~B[I]);
      Common += std::popcount(A[I] & B[I]);
    }
    EXPECT_EQ(Kernel.CountCommon(A.data(), B.data(), Lines), Common);
    for (SetOp Op : {SetOp::Union, SetOp::Intersection, SetOp::Difference}) {
      std::vector<Word> Out = A;
      EXPECT_EQ(Kernel.Combine(Op, Out.data(), Out.data(), B.data(), Lines), Common);
      EXPECT_EQ(Out, Wanted[static_cast<int>(Op)]);
    }
  }
}

TEST_P(KernelTest, OrShiftedOntoItself) {
  for (int Round = 0; Round < 2000; ++Round) {
    std::vector<Word> Bits = words(100);
    std::vector<Word> Wanted = Bits;
    int64_t Count = between(0, 50);
    int64_t From = between(1, 40);
    int64_t To = between(0, 40);
    auto Shift = static_cast<unsigned>(between(0, 63));
    int64_t Added = 0;
    for (int64_t I = 0; I < Count; ++I) {
      Word Shifted =
          Bits[From + I] << Shift | (Shift == 0 ? 0 : Bits[From + I - 1] >> (64 - Shift));
      Added += std::popcount(~Bits[To + I] & Shifted);
      Wanted[To + I] |= Shifted;
    }
    ASSERT_EQ(Kernel.OrShifted(&Bits[To], &Bits[From], Count, Shift), Added);
    ASSERT_EQ(Bits, Wanted);
  }
}

TEST_P(KernelTest, Decode) {
  for (int64_t Count = 0; Count < 200; ++Count) {
    std::vector<Word> Bits = words(Count);
    std::vector<int32_t> Wanted;
    for (int32_t Position = 0; Position < 64 * Count; ++Position)
      if (Bits[Position / 64] >> (Position % 64) & 1)
        Wanted.push_back(Position - 640);
    std::vector<int32_t> Got;
    for (int64_t Index = 0; Index < Count;) {
      std::vector<int32_t> Out(between(1, 100) + 64);
      Out.resize(Kernel.Decode(Bits.data(), Index, Count, -640, Out.data(), Out.size() - 64));
      Got.insert(Got.end(), Out.begin(), Out.end());
    }
    ASSERT_EQ(Got, Wanted);
  }
}

TEST_P(KernelTest, DivideRoundsDown) {
  const std::vector<int32_t> Edges = {INT32_MIN, INT32_MIN + 1, -46341,   -7, -2, 1, 2, 3, 7,
                                      46341,     INT32_MAX - 1, INT32_MAX};
  for (int64_t Dividend : Edges) {
    std::vector<int32_t> Quotients = Edges;
    std::vector<int32_t> Remainders = Edges;
    Kernel.Divide(static_cast<int32_t>(Dividend), Quotients.data(), Edges.size(), false);
    Kernel.Divide(static_cast<int32_t>(Dividend), Remainders.data(), Edges.size(), true);
    for (size_t I = 0; I < Edges.size(); ++I) {
      int64_t Divisor = Edges[I];
      EXPECT_EQ(Remainders[I], (Dividend % Divisor + Divisor) % Divisor);
      EXPECT_EQ(Quotients[I] * Divisor + Remainders[I], Dividend);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Paths, KernelTest, vectorPaths(), vectorPathName);

} // namespace
} // namespace setlan::rt
