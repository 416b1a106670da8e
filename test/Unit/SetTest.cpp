// The set engine against `std::set`, under random operations on sets of every
// form, shared and unshared.
#include "VectorPath.h"
#include "set/Algebra.h"
#include "set/Batches.h"
#include "set/Create.h"
#include "set/Offset.h"
#include "set/forms/Policy.h"

#include <algorithm>
#include <optional>
#include <set>

namespace setlan::rt {

using Model = std::set<int32_t>;

static std::vector<int32_t> elements(IntSet S, bool Descending = false) {
  std::vector<int32_t> All;
  forEachBatch(
      S, [&](const int32_t *Items, size_t Count) { All.insert(All.end(), Items, Items + Count); },
      Descending);
  return All;
}

static Model combineModels(SetOp Op, const Model &A, const Model &B) {
  Model Result;
  auto Out = std::inserter(Result, Result.end());
  if (Op == SetOp::Union)
    std::ranges::set_union(A, B, Out);
  else if (Op == SetOp::Intersection)
    std::ranges::set_intersection(A, B, Out);
  else
    std::ranges::set_difference(A, B, Out);
  return Result;
}

/// Nothing if the map would be a run-time error.
static std::optional<Model> mapModel(int64_t Left, char Operator, const Model &S) {
  Model Result;
  for (int64_t X : S) {
    bool Divides = Operator == '/' || Operator == '%';
    if (Divides && X == 0)
      return std::nullopt;
    int64_t Remainder = Divides ? (Left % X + X) % X : 0;
    int64_t Images[] = {Left + X, Left - X, Left * X, Divides ? (Left - Remainder) / X : 0,
                        Remainder};
    int64_t Image = Images[std::string_view("+-*/%").find(Operator)];
    if (Image < INT32_MIN || Image > INT32_MAX)
      return std::nullopt;
    Result.insert(static_cast<int32_t>(Image));
  }
  return Result;
}

namespace {

constexpr std::string_view FormNames[] = {"flat", "list", "tree", "hash", "buckets", "runs"};

class SetTest : public OnEachVectorPath {
protected:
  struct Both {
    IntSet Set = {};
    Model Wanted;
    std::string_view LastForm;
  };

  void TearDown() override {
    for (const Both &Slot : Slots)
      release(Slot.Set);
    Threshold = {.AreShrunk = false};
    OnEachVectorPath::TearDown();
  }

  template <class T> T oneOf(std::initializer_list<T> Choices) {
    return Choices.begin()[between(0, Choices.size() - 1)];
  }

  static int32_t clamp(int64_t X) {
    return static_cast<int32_t>(std::clamp<int64_t>(X, INT32_MIN, INT32_MAX));
  }

  /// Around the edges of words, lines, chunks, pages and the range.
  std::vector<int32_t> someElements() {
    int64_t Start =
        oneOf<int64_t>({0, 0, 0, -30, 500, 65500, -65536, 1 << 24, INT32_MIN, INT32_MAX - 70000}) +
        between(0, 40);
    int64_t Count = Threshold.AreShrunk ? oneOf<int64_t>({1, 1, 2, 3, 5, 8, 20, 40})
                                        : oneOf<int64_t>({1, 2, 5, 20, 100, 700, 3000, 9000});
    int64_t Stride = oneOf<int64_t>({1, 1, 2, 7, 60, 400, 5000, 400000, -1, -9});
    bool IsRandom = between(0, 1) == 0;
    std::vector<int32_t> Items(Count);
    for (int64_t I = 0; I < Count; ++I)
      Items[I] = clamp(Start + (IsRandom ? between(0, Count * std::abs(Stride)) : I * Stride));
    return Items;
  }

  Both &anySlot() { return Slots[between(0, std::size(Slots) - 1)]; }

  static void assign(Both &To, IntSet Set, Model Wanted) {
    release(To.Set);
    To = {Set, std::move(Wanted), {}};
  }

  /// Records each set that has changed its form since the last call, and was not assigned.
  void noteForms() {
    for (Both &Slot : Slots) {
      std::string_view Now =
          Slot.Set.isHeap() ? FormNames[static_cast<int>(Slot.Set.body()->Kind)] : "value";
      if (!Slot.LastForm.empty() && Slot.LastForm != Now)
        Transitions.insert({Slot.LastForm, Now});
      Slot.LastForm = Now;
      FormsSeen.insert(Now);
    }
  }

  /// Moves the set out if it is about to be replaced, so it may change in place.
  static IntSet operand(Both &From, const Both &Target) {
    return &From == &Target ? std::exchange(From.Set, {}) : retain(From.Set);
  }

  void changeElements(Both &Target) {
    bool Inserts = between(0, 2) > 0;
    for (int32_t X : someElements()) {
      ASSERT_EQ(contains(Target.Set, X), Target.Wanted.contains(X));
      noteForms();
      Target.Set = Inserts ? insert(Target.Set, X, nullptr) : erase(Target.Set, X, nullptr);
      noteForms();
      if (Inserts)
        Target.Wanted.insert(X);
      else
        Target.Wanted.erase(X);
    }
  }

  void drain(Both &Target) {
    bool FromTop = between(0, 1) == 0;
    for (int64_t Left = between(0, static_cast<int64_t>(Target.Wanted.size()) * 2);
         Left > 0 && !Target.Wanted.empty(); --Left) {
      int32_t X = FromTop ? *Target.Wanted.rbegin() : *Target.Wanted.begin();
      ASSERT_EQ(FromTop ? max(Target.Set) : min(Target.Set), X);
      noteForms();
      Target.Set = erase(Target.Set, X, nullptr);
      noteForms();
      Target.Wanted.erase(X);
    }
  }

  void combineTwo(Both &Target) {
    Both &A = anySlot();
    Both &B = anySlot();
    SetOp Op = oneOf({SetOp::Union, SetOp::Intersection, SetOp::Difference});
    Model Wanted = combineModels(Op, A.Wanted, B.Wanted);
    if (between(0, 1) == 0)
      askAbout(Op, A, B, Wanted);
    IntSet Right = &A == &B ? retain(B.Set) : operand(B, Target);
    assign(Target, combine(Op, operand(A, Target), Right), std::move(Wanted));
  }

  static void askAbout(SetOp Op, const Both &A, const Both &B, const Model &Wanted) {
    ASSERT_EQ(sizeOf(Op, A.Set, B.Set), static_cast<int64_t>(Wanted.size()));
    ASSERT_EQ(isEmptyOf(Op, A.Set, B.Set), Wanted.empty());
    ASSERT_EQ(equal(A.Set, B.Set), A.Wanted == B.Wanted);
  }

  void mapOne(Both &Target) {
    Both &A = anySlot();
    auto Left = oneOf<int32_t>(
        {0, 1, -1, 2, -3, 63, 64, -513, 65536, 70001, -1000000, 123456789, INT32_MIN, INT32_MAX});
    char Operator = oneOf({'+', '+', '-', '*', '/', '%'});
    std::optional<Model> Wanted = mapModel(Left, Operator, A.Wanted);
    if (!Wanted)
      return;
    if (Operator != '+' || between(0, 1) == 0)
      return assign(Target, map(Left, Operator, operand(A, Target), nullptr), std::move(*Wanted));
    IntSet Shifted = retain(A.Set);
    assign(Target, uniteShifted(operand(Target, Target), Left, Shifted, nullptr),
           combineModels(SetOp::Union, Target.Wanted, *Wanted));
  }

  void combineWithSomeRange(Both &Target) {
    std::vector<int32_t> Places = someElements();
    int32_t First = Places.back();
    auto Step = oneOf<int32_t>({1, 1, 1, 1, 2, 3, 63, 64, 1000, 0});
    int64_t Steps = Threshold.AreShrunk ? oneOf<int64_t>({-1, 0, 3, 6, 14, 30, 50})
                                        : oneOf<int64_t>({-1, 0, 3, 70, 200, 5000, 9000});
    int32_t Last = clamp(First + std::max(Step, 1) * Steps + between(0, 1));
    Model Range;
    for (int64_t X = First; X <= Last; X += std::max(Step, 1))
      Range.insert(Range.end(), static_cast<int32_t>(X));
    Both &A = between(0, 2) == 0 ? anySlot() : Target;
    SetOp Op = oneOf({SetOp::Union, SetOp::Union, SetOp::Intersection, SetOp::Difference});
    Model Wanted = combineModels(Op, A.Wanted, Range);
    assign(Target, combineWithRange(Op, operand(A, Target), First, Last, Step), std::move(Wanted));
  }

  void step(Both &Target) {
    int64_t Choice = between(0, 15);
    if (Choice == 0 && between(0, 1) == 0) {
      assign(Target, {}, {});
      changeElements(Target);
    } else if (Choice < 2 || Target.Wanted.size() > (Threshold.AreShrunk ? 60 : 30000)) {
      std::vector<int32_t> Items = someElements();
      Model Wanted(Items.begin(), Items.end());
      assign(Target, fromUnsorted(Items.data(), Items.size()), std::move(Wanted));
    } else if (Choice < 4) {
      changeElements(Target);
    } else if (Choice == 4) {
      drain(Target);
    } else if (Choice == 5) {
      const Both &From = anySlot();
      assign(Target, retain(From.Set), From.Wanted);
    } else if (Choice < 10) {
      combineTwo(Target);
    } else if (Choice < 13) {
      combineWithSomeRange(Target);
    } else {
      mapOne(Target);
    }
  }

  static void expectSame(const Both &Slot) {
    ASSERT_TRUE(!Slot.Set.isHeap() || isValid(*Slot.Set.body()));
    ASSERT_EQ(size(Slot.Set), static_cast<int64_t>(Slot.Wanted.size()));
    ASSERT_TRUE(std::ranges::equal(elements(Slot.Set), Slot.Wanted));
    std::vector<int32_t> Downward = elements(Slot.Set, true);
    ASSERT_TRUE(
        std::equal(Downward.begin(), Downward.end(), Slot.Wanted.rbegin(), Slot.Wanted.rend()));
  }

  void takeRandomSteps(long Usual) {
    const char *Rounds = std::getenv("SETLAN_TEST_ROUNDS");
    for (long Round = Rounds ? std::strtol(Rounds, nullptr, 10) : Usual; Round > 0; --Round) {
      SCOPED_TRACE(Round);
      Both &Target = anySlot();
      ASSERT_NO_FATAL_FAILURE(step(Target));
      noteForms();
      ASSERT_EQ(size(Target.Set), static_cast<int64_t>(Target.Wanted.size()));
      // Reading a set in order ends a table or an offset, so most are left for the next step.
      for (const Both *Slot : {&Target, &anySlot()})
        if ((hasOrder(Slot->Set) && !hasOffset(Slot->Set)) || between(0, 4) == 0)
          ASSERT_NO_FATAL_FAILURE(expectSame(*Slot));
      noteForms();
    }
  }

  Both Slots[4];
  std::set<std::string_view> FormsSeen;
  std::set<std::pair<std::string_view, std::string_view>> Transitions;
};

TEST_P(SetTest, AgreesWithStdSet) {
  ASSERT_NO_FATAL_FAILURE(takeRandomSteps(3000));
  EXPECT_EQ(FormsSeen.size(), 6U); // All but buckets, which need far more elements.
}

TEST_P(SetTest, SmallSetsTakeEveryTransitionWhenThresholdsAreShrunk) {
  shrinkThresholds();
  ASSERT_NO_FATAL_FAILURE(takeRandomSteps(30000));
  // The table at the top of Policy.h. Buckets become flat only when they fill a chunk: see below.
  std::pair<std::string_view, std::vector<std::string_view>> Promised[] = {
      {"value", {"flat", "list"}},
      {"flat", {"value", "list", "tree", "runs"}},
      {"list", {"value", "flat", "tree", "hash", "buckets"}},
      {"tree", {"value", "flat", "list", "hash", "buckets"}},
      {"hash", {"flat", "list", "tree", "buckets"}},
      {"buckets", {"list", "tree"}},
      {"runs", {"value", "flat", "list", "tree"}}};
  for (const auto &[From, Targets] : Promised)
    for (std::string_view To : Targets)
      EXPECT_TRUE(Transitions.contains({From, To})) << From << " to " << To;
}

TEST_P(SetTest, BucketsThatBecomeDenseBecomeFlat) {
  shrinkThresholds();
  Threshold.CrowdedChunk = ChunkSpan;
  for (int Round = 0; Round < 60'000; ++Round) {
    auto X = static_cast<int32_t>(between(0, ChunkSpan - 1));
    Slots[0].Set = insert(Slots[0].Set, X, nullptr);
    Slots[0].Wanted.insert(X);
    noteForms();
  }
  EXPECT_TRUE(Transitions.contains({"buckets", "flat"}));
  expectSame(Slots[0]);
}

TEST_P(SetTest, BucketsAgreeWithStdSet) {
  IntSet &S = Slots[0].Set;
  Model &Wanted = Slots[0].Wanted;
  std::vector<int32_t> Added;
  Threshold.MaxHashSize = 20'000;
  for (int Round = 0; Round < 200'000; ++Round) {
    // Some buckets get a few elements and some get many, among them 0.
    auto X = static_cast<int32_t>(Round % 4 == 0 ? between(-9, 9) * 65536 + between(0, 4000)
                                                 : between(-(1 << 27), 1 << 27));
    S = insert(S, Added.emplace_back(X), nullptr);
    Wanted.insert(X);
    if (Round % 5 == 0) {
      X = Added[between(0, Round)];
      ASSERT_EQ(contains(S, X), Wanted.erase(X) == 1);
      S = erase(S, X, nullptr);
    }
  }
  ASSERT_TRUE(S.is(Form::Buckets));
  for (int32_t X : Added)
    ASSERT_EQ(contains(S, X), Wanted.contains(X));
  expectSame(Slots[0]);
}

TEST_P(SetTest, ManyRunsAgreeWithStdSet) {
  IntSet &S = Slots[0].Set;
  Model &Wanted = Slots[0].Wanted;
  for (int Round = 0; Round < 3000; ++Round) {
    auto First = static_cast<int32_t>(between(0, 999) * 1'000'000 + between(0, 300));
    auto Last = static_cast<int32_t>(First + between(60, 200));
    bool Adds = Round % 3 != 2;
    S = combineWithRange(Adds ? SetOp::Union : SetOp::Difference, S, First, Last, 1);
    Wanted.erase(Wanted.lower_bound(First), Wanted.upper_bound(Last));
    for (int32_t X = First; Adds && X <= Last; ++X)
      Wanted.insert(X);
  }
  ASSERT_TRUE(S.is(Form::Runs));
  expectSame(Slots[0]);
}

TEST_P(SetTest, ALongRangeCostsItsEnds) {
  Slots[0].Set = erase(fromRange(0, 1 << 30), 5, nullptr);
  EXPECT_EQ(size(Slots[0].Set), 1 << 30);
  EXPECT_LT(liveBytes(), 1000U);
}

TEST_P(SetTest, TinySetsNeedNoMemory) {
  for (int32_t X : {1000, 990, 1053})
    Slots[0].Set = insert(Slots[0].Set, X, nullptr);
  EXPECT_EQ(elements(Slots[0].Set), (std::vector{990, 1000, 1053}));
  EXPECT_EQ(liveBytes(), 0U);
}

TEST_P(SetTest, AFewScatteredElementsTakeOneSmallBlock) {
  for (int32_t X : {1000, -7, 1, 100'000'000, 10})
    Slots[0].Set = insert(Slots[0].Set, X, nullptr);
  EXPECT_EQ(elements(Slots[0].Set), (std::vector{-7, 1, 10, 1000, 100'000'000}));
  EXPECT_EQ(liveBytes(), usableSize(sizeof(Body)));
}

TEST_P(SetTest, ATableThatABitmapKeepsSearchingGetsAnOrder) {
  IntSet &S = Slots[0].Set;
  for (int Round = 0; Round < 25'000; ++Round) {
    auto X = static_cast<int32_t>(between(0, 30'000'000));
    S = insert(S, X, nullptr);
    Slots[0].Wanted.insert(X);
  }
  ASSERT_TRUE(S.is(Form::Hash));
  for (int32_t First = 0; First < 3'000'000; First += 10'000) {
    assign(Slots[1], fromRange(First, First + 9998, 2), {});
    const Model &All = Slots[0].Wanted;
    ASSERT_EQ(sizeOf(SetOp::Intersection, Slots[1].Set, S),
              std::count_if(All.lower_bound(First), All.upper_bound(First + 9998),
                            [](int32_t X) { return X % 2 == 0; }));
  }
  EXPECT_TRUE(S.is(Form::Tree));
}

TEST_P(SetTest, CopiesOfALargeSetShareWhatIsUnchanged) {
  Slots[0].Set = expandRange(0, 20'000'000, 1);
  size_t Alone = liveBytes();
  std::vector<IntSet> Copies(50);
  for (int32_t I = 0; I < 50; ++I)
    Copies[I] = erase(retain(Slots[0].Set), I * 400'000, nullptr);
  EXPECT_LT(liveBytes(), 3 * Alone);
  for (int32_t I = 0; I < 50; ++I) {
    EXPECT_EQ(sizeOf(SetOp::Difference, Slots[0].Set, Copies[I]), 1);
    EXPECT_FALSE(contains(Copies[I], I * 400'000));
    release(Copies[I]);
  }
}

TEST_P(SetTest, CopiesOfManyRunsShareWhatIsUnchanged) {
  IntSet &S = Slots[0].Set;
  for (int32_t I = 0; I < 10'000; ++I)
    S = combineWithRange(SetOp::Union, S, I * 100'000, I * 100'000 + 5000, 1);
  ASSERT_TRUE(S.is(Form::Runs));
  size_t Alone = liveBytes();
  Slots[1].Set = erase(retain(S), 100, nullptr);
  EXPECT_LT(liveBytes(), Alone + Alone / 10);
  EXPECT_TRUE(contains(S, 100));
  EXPECT_FALSE(contains(Slots[1].Set, 100));
}

#if GTEST_HAS_DEATH_TEST
TEST_P(SetTest, ABrokenInvariantIsCaught) {
  IntSet S = Slots[0].Set = fromRange(0, 1000, 2);
  ++S.body()->Size;
  EXPECT_DEATH(combineWithRange(SetOp::Difference, S, 0, 100, 1), "isValid");
}
#endif

TEST_P(SetTest, ADrainedSetGivesItsMemoryBack) {
  for (int32_t Stride : {1, 37, 9973}) {
    IntSet &S = Slots[0].Set;
    for (int32_t I = 0; I < 200'000; ++I)
      S = insert(S, I * Stride, nullptr);
    size_t Full = liveBytes();
    for (int32_t I = 0; I < 200'000; ++I)
      if (I % 20'000 != 0)
        S = erase(S, I * Stride, nullptr);
    EXPECT_EQ(size(S), 10);
    EXPECT_LT(liveBytes(), Full / 10);
    release(std::exchange(S, {}));
  }
}

TEST_P(SetTest, ADistantElementThatComesAndGoesEndsTheFlatForm) {
  IntSet &S = Slots[0].Set = fromRange(5'000'000, 5'100'000, 2);
  for (int Round = 0; Round < 100; ++Round) {
    S = erase(insert(S, 0, nullptr), 0, nullptr);
    ASSERT_EQ(min(S), 5'000'000);
  }
  EXPECT_TRUE(S.is(Form::Tree));
}

INSTANTIATE_TEST_SUITE_P(Paths, SetTest, vectorPaths(), vectorPathName);

} // namespace
} // namespace setlan::rt
