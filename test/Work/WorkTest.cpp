// No pattern of small changes to a large set may take time in proportion to that set. This
// repeats random patterns on sets of two sizes, and counts basic blocks and copied bytes.
#include "kernels/Kernels.h"
#include "set/Algebra.h"
#include "set/Create.h"

#include <gtest/gtest.h>

#include <random>

static uint64_t Work;

// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming)
extern "C" {
void __sanitizer_cov_trace_pc() { ++Work; }

void *__real_memcpy(void *, const void *, size_t);
void *__real_memmove(void *, const void *, size_t);
void *__real_memset(void *, int, size_t);

void *__wrap_memcpy(void *To, const void *From, size_t Bytes) {
  Work += Bytes / 32;
  return __real_memcpy(To, From, Bytes);
}
void *__wrap_memmove(void *To, const void *From, size_t Bytes) {
  Work += Bytes / 32;
  return __real_memmove(To, From, Bytes);
}
void *__wrap_memset(void *To, int Byte, size_t Bytes) {
  Work += Bytes / 32;
  return __real_memset(To, Byte, Bytes);
}
}
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)

namespace setlan::rt {
namespace {

enum class Action : uint8_t {
  Add,
  Remove,
  Visit,
  Count,
  Select,
  AskEnd,
  DropEnd,
  Shift,
  Keep,
  Last = Keep
};

/// One seed gives the same pattern at every size.
class Pattern {
public:
  Pattern(unsigned Seed, int32_t Size) : Random(Seed), Size(Size) {}
  Pattern(const Pattern &) = delete;
  Pattern &operator=(const Pattern &) = delete;
  ~Pattern() {
    release(S);
    release(Kept);
  }

  double workPerRound() {
    Stride = oneOf({1, 1, 2, 30, 300});
    S = fromRange(0, (Size - 1) * Stride, Stride);
    Description = "stride " + std::to_string(Stride);
    std::vector<Step> Steps(oneOf({1, 2, 3, 4}));
    for (Step &Next : Steps) {
      Next = {static_cast<Action>(Random() % (static_cast<unsigned>(Action::Last) + 1)),
              oneOf({0, 0, 1, -1, 3, -3, 100}), oneOf({1, 1, 3, 200}), oneOf({1, 1, 70}),
              oneOf({0, 1}) == 1};
      Allowance += 150 * Next.Count;
      Description += testing::PrintToString(
          std::tuple(static_cast<int>(Next.Does), Next.Where, Next.Count, Next.Gap, Next.IsFixed));
    }
    Work = 0;
    int32_t Rounds = Size / 200;
    for (int32_t Round = 0; Round < Rounds; ++Round)
      for (const Step &Next : Steps)
        take(Next);
    return static_cast<double>(Work) / Rounds;
  }

  std::string Description;
  /// The work of a round that searches for each element that it names. Copying the larger set is
  /// more.
  double Allowance = 3000;

private:
  struct Step {
    Action Does;
    /// Its elements lie so many times the set's width away, or within the set for 0.
    int32_t Where;
    int32_t Count;
    int32_t Gap;
    /// Whether they are the same in every round.
    bool IsFixed;
  };

  int32_t oneOf(std::initializer_list<int32_t> Choices) {
    return Choices.begin()[Random() % Choices.size()];
  }

  IntSet elementsFor(const Step &Next) {
    int64_t Width = int64_t{Size} * Stride;
    int64_t Wanted =
        Next.Where * Width + (Next.IsFixed ? Width / 2 : static_cast<int64_t>(Random() % Width));
    auto First = static_cast<int32_t>(std::min<int64_t>(Wanted, 2000000000));
    return fromRange(First, First + (Next.Count - 1) * Next.Gap, Next.Gap);
  }

  void take(const Step &Next) {
    IntSet Few = elementsFor(Next);
    if (Next.Does == Action::Add || Next.Does == Action::Visit)
      S = combine(SetOp::Union, S, retain(Few));
    if (Next.Does == Action::Remove || Next.Does == Action::Visit)
      S = combine(SetOp::Difference, S, retain(Few));
    if (Next.Does == Action::Count)
      sizeOf(SetOp::Intersection, S, Few);
    if (Next.Does == Action::Select) {
      release(combine(SetOp::Intersection, retain(S), retain(Few)));
      release(combineWithRange(SetOp::Intersection, retain(S), min(Few), max(Few), Next.Gap));
    }
    if (!isEmpty(S) && (Next.Does == Action::AskEnd || Next.Does == Action::DropEnd))
      if (int32_t End = Next.IsFixed ? min(S) : max(S); Next.Does == Action::DropEnd)
        S = erase(S, End, nullptr);
    // Moving a set that has another owner has to copy it.
    if (Next.Does == Action::Shift && !IsEverKept)
      S = map(Next.Gap, '+', S, nullptr);
    if (Next.Does == Action::Keep) {
      IsEverKept = true;
      release(std::exchange(Kept, retain(S)));
    }
    release(Few);
  }

  std::mt19937 Random;
  int32_t Size;
  int32_t Stride = 1;
  IntSet S = {};
  IntSet Kept = {};
  bool IsEverKept = false;
};

TEST(WorkTest, ARoundCostsNoMoreOnALargerSet) {
  Kernel = PortableKernels;
  const char *Wanted = std::getenv("SETLAN_TEST_ROUNDS");
  long Patterns = Wanted ? std::strtol(Wanted, nullptr, 10) : 60;
  for (unsigned Seed = 0; Seed < Patterns; ++Seed) {
    double Small = Pattern(Seed, 200000).workPerRound();
    Pattern Larger(Seed, 2000000);
    double Large = Larger.workPerRound();
    ASSERT_GT(Large, 0);
    EXPECT_LT(Large, std::max(4 * Small, Larger.Allowance))
        << "seed " << Seed << ": " << Larger.Description;
  }
}

} // namespace
} // namespace setlan::rt
