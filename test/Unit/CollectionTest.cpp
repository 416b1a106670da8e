// Sets of any type, against std::set. The values are random, from fixed seeds.
#include "base/Heap.h"
#include "value/Abbreviate.h"
#include "value/Lookup.h"
#include "value/RadixSort.h"
#include "value/Values.h"
#include "value/WideSet.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cstring>
#include <random>
#include <set>
#include <vector>

namespace setlan::rt {
namespace {

template <const TypeInfo &Element> constexpr PartInfo ElementPart = {0, &Element};
template <const TypeInfo &Element>
constexpr TypeInfo SetOf = {SETLAN_COLLECTION, 1, Element.Kind == SETLAN_BIG ? sizeof(WideSet) : 16,
                            1, &ElementPart<Element>};

template <const TypeInfo &A, const TypeInfo &B>
constexpr PartInfo PairParts[] = {{0, &A}, {A.Size, &B}};
template <const TypeInfo &A, const TypeInfo &B>
constexpr TypeInfo PairOf = {SETLAN_RECORD, A.OwnsMemory | B.OwnsMemory, A.Size + B.Size, 2,
                             PairParts<A, B>};

constexpr TypeInfo Big = wide::ElementType;
constexpr TypeInfo Int64 = {SETLAN_INT64, 0, 8, 0, nullptr};
constexpr TypeInfo Bool = {SETLAN_BOOL, 0, 8, 0, nullptr};
constexpr TypeInfo Pair = PairOf<Big, Big>;
constexpr TypeInfo Integers = SetOf<Big>;

/// The plain form of a value: a number, or the fields of a record, or a set's ascending elements.
struct Model {
  int64_t Number = 0;
  std::vector<Model> Parts;

  bool operator==(const Model &) const = default;
  bool operator<(const Model &Other) const {
    return Number != Other.Number
               ? Number < Other.Number
               : std::lexicographical_compare(Parts.begin(), Parts.end(), Other.Parts.begin(),
                                              Other.Parts.end());
  }
};

} // namespace

static Model setOf(const std::vector<Model> &Elements) {
  std::set<Model> Distinct(Elements.begin(), Elements.end());
  return {0, {Distinct.begin(), Distinct.end()}};
}

namespace {

class Generator {
public:
  explicit Generator(unsigned Seed) : Random(Seed) {
    constexpr int64_t Spreads[] = {3, 20, 70, 300, 100'000, int64_t{1} << 33};
    constexpr int64_t Centres[] = {0, 0, 40, INT32_MAX, INT32_MIN, MaxWordInteger};
    Spread = Spreads[Seed % 6];
    Centre = Centres[Seed / 6 % 6];
    HasOutliers = below(4) == 0;
  }

  int64_t below(int64_t Limit) { return static_cast<int64_t>(Random() % Limit); }

  Model value(const TypeInfo &Type) {
    if (Type.Kind == SETLAN_BOOL)
      return {below(2), {}};
    if (Type.Kind == SETLAN_COLLECTION)
      return setOf(values(elementOf(Type), below(below(8) == 0 && isWide(Type) ? 80 : 5)));
    if (Type.Kind == SETLAN_RECORD)
      return {0, {value(*Type.Parts[0].Type), value(*Type.Parts[1].Type)}};
    if (HasOutliers && below(20) == 0)
      return {static_cast<int64_t>(Random()) >> below(4), {}};
    return {Centre + below(Spread) - Spread / 3, {}};
  }

  /// In no order, or in the order of their first parts, as nested loops give them.
  std::vector<Model> values(const TypeInfo &Type, int64_t Count) {
    std::vector<Model> Values(Count);
    std::ranges::generate(Values, [&] { return value(Type); });
    if (Type.Kind == SETLAN_RECORD && below(2) == 0)
      std::ranges::sort(Values, std::less(), [](const Model &M) { return M.Parts[0]; });
    return Values;
  }

private:
  std::mt19937_64 Random;
  int64_t Spread;
  int64_t Centre;
  bool HasOutliers;
};

/// A value of the runtime's. The elements of a set are gathered in the order of the model's parts.
class Value {
public:
  Value(const Model &M, const TypeInfo &Type) : Type(Type) { write(Bytes, M, Type); }
  Value(const Value &) = delete;
  ~Value() { releaseValue(Bytes, Type); }
  operator void *() { return Bytes; }
  Model model() const { return read(Bytes, Type); }

  static Model read(const void *From, const TypeInfo &Type) {
    if (Type.Kind == SETLAN_BIG)
      return {big::toInteger(as<BigInt>(From)).value_or(0), {}};
    if (Type.Kind == SETLAN_INT64 || Type.Kind == SETLAN_BOOL)
      return {as<int64_t>(From), {}};
    Model M;
    if (Type.Kind == SETLAN_RECORD) {
      for (const PartInfo &Field : fields(Type))
        M.Parts.push_back(read(field(From, Field), *Field.Type));
    } else if (isWide(Type)) {
      BigInt Batch[BatchRoom];
      int64_t Cursor = WideSetStart;
      while (size_t Count = wide::readUp(as<WideSet>(From), Cursor, Batch))
        for (size_t I = 0; I < Count; ++I)
          M.Parts.push_back(read(&Batch[I], Big));
    } else {
      for (int64_t I = 0; I < as<Array>(From).Length; ++I)
        M.Parts.push_back(read(as<Array>(From).at(I, elementOf(Type)), elementOf(Type)));
    }
    return M;
  }

private:
  static constexpr size_t Room = 64;

  static void write(char *To, const Model &M, const TypeInfo &Type) {
    if (Type.Kind == SETLAN_RECORD) {
      for (int I : {0, 1})
        write(To + Type.Parts[I].Offset, M.Parts[I], *Type.Parts[I].Type);
    } else if (Type.Kind == SETLAN_COLLECTION) {
      for (const Model &Part : M.Parts) {
        alignas(8) char Element[Room] = {};
        write(Element, Part, elementOf(Type));
        setlan_fast_moving_gather(reinterpret_cast<setlan_collection *>(To), Element, &Type,
                                  nullptr);
      }
      setlan_fast_any_set_seal(To, Type, nullptr);
    } else {
      *reinterpret_cast<int64_t *>(To) =
          Type.Kind == SETLAN_BIG ? big::fromInteger(M.Number) : M.Number;
    }
  }

  const TypeInfo &Type;
  alignas(8) char Bytes[Room] = {};
};

class Collections : public testing::TestWithParam<const TypeInfo *> {
protected:
  const TypeInfo &Type = *GetParam();
  const TypeInfo &Element = elementOf(Type);

  template <class Check> void forEachSeed(Check Run) {
    for (unsigned Seed = 0; Seed < 36 && !HasFailure(); ++Seed) {
      SCOPED_TRACE(Seed);
      Generator G(Seed);
      Threshold = {.AreShrunk = G.below(3) == 0};
      Run(G);
    }
    Threshold = {.AreShrunk = false};
    EXPECT_STREQ(findHeapFault(), nullptr);
  }

  Model gathered(Generator &G) {
    return {0, G.values(Element, G.below(G.below(2) == 0 ? 40 : 400))};
  }
};

TEST_P(Collections, GatheringSortsAndDropsRepeats) {
  forEachSeed([&](Generator &G) {
    Model Items = {0, G.values(Element, G.below(1200))};
    EXPECT_TRUE(Value(Items, Type).model() == setOf(Items.Parts));
  });
}

} // namespace

static Model combined(SetOp Op, const Model &A, const Model &B) {
  Model Result;
  auto Out = std::back_inserter(Result.Parts);
  if (Op == SetOp::Union)
    std::ranges::set_union(A.Parts, B.Parts, Out, std::less());
  else if (Op == SetOp::Intersection)
    std::ranges::set_intersection(A.Parts, B.Parts, Out, std::less());
  else
    std::ranges::set_difference(A.Parts, B.Parts, Out, std::less());
  return Result;
}

namespace {

TEST_P(Collections, Algebra) {
  forEachSeed([&](Generator &G) {
    Model Held = gathered(G);
    Value A(Held, Type);
    Held = setOf(Held.Parts);
    for (int Step = 0; Step < (isWide(Type) ? 200 : 6); ++Step) {
      Model Other = G.below(2) == 0 ? gathered(G) : G.value(Type);
      for (const Model &Part : Held.Parts)
        if (G.below(3) == 0)
          Other.Parts.push_back(Part);
      Value B(Other, Type);
      Other = setOf(Other.Parts);
      auto Op = static_cast<SetOp>(G.below(3));
      retainValue(B, Type);
      setlan_fast_any_set_combine(Op, A, B, Type, nullptr);
      Held = combined(Op, Held, Other);
      ASSERT_TRUE(A.model() == Held);
      ASSERT_TRUE(B.model() == Other);
      ASSERT_EQ(setlan_fast_any_set_is_subset(A, B, Type, nullptr),
                std::ranges::includes(Other.Parts, Held.Parts, std::less()));
      ASSERT_EQ(setlan_fast_any_set_is_subset(B, A, Type, nullptr),
                std::ranges::includes(Held.Parts, Other.Parts, std::less()));
      // The same set, made another way, may have another form.
      Value Rebuilt(Held, Type);
      ASSERT_TRUE(equalValues(A, Rebuilt, Type));
      ASSERT_EQ(hashValue(A, Type), hashValue(Rebuilt, Type));
    }
  });
}

/// There are enough lookups for the set to get its indexes, and a union then changes it in place.
TEST_P(Collections, LookupsBeforeAndAfterIndexing) {
  forEachSeed([&](Generator &G) {
    Model Held;
    Value S(Held, Type);
    for (int Round = 0; Round < 2; ++Round) {
      Model More = setOf(G.values(Element, 150 / (Round + 1)));
      Value Other(More, Type);
      setlan_fast_any_set_combine(SetOp::Union, S, Other, Type, nullptr);
      std::memset(Other, 0, Type.Size); // It has been taken over.
      Held = combined(SetOp::Union, Held, More);

      for (int Probe = 0; Probe < 100; ++Probe) {
        Model Wanted =
            Probe % 2 == 0 ? G.value(Element) : Held.Parts[G.below(std::ssize(Held.Parts))];
        ASSERT_EQ(
            setlan_collection_contains(&as<setlan_collection>(S), Value(Wanted, Element), &Type),
            std::ranges::binary_search(Held.Parts, Wanted, std::less()));
        if (Element.Kind != SETLAN_RECORD)
          continue;
        Model Matches;
        std::ranges::copy_if(Held.Parts, std::back_inserter(Matches.Parts),
                             [&](const Model &M) { return M.Parts[0] == Wanted.Parts[0]; });
        Array View =
            sorted::matching(as<Array>(S), Value(Wanted.Parts[0], *Element.Parts[0].Type), Element);
        ASSERT_TRUE(Value::read(&View, Type) == Matches);
      }
    }
  });
}

TEST_P(Collections, ComparisonsAndAbbreviationsKeepTheOrder) {
  forEachSeed([&](Generator &G) {
    for (int Round = 0; Round < 100; ++Round) {
      Model Left = G.value(Element);
      Model Right = G.value(Element);
      Value A(Left, Element);
      Value B(Right, Element);
      ASSERT_EQ(compareValues(A, B, Element) < 0, Left < Right);
      ASSERT_EQ(equalValues(A, B, Element), Left == Right);
      for (int Skipped : {0, 64, 128}) {
        uint64_t KeyOfA = abbreviate(A, Element, Skipped);
        uint64_t KeyOfB = abbreviate(B, Element, Skipped);
        if (KeyOfA != KeyOfB) {
          ASSERT_TRUE(KeyOfA < KeyOfB ? Left < Right : Right < Left);
          break;
        }
      }
    }
  });
}

INSTANTIATE_TEST_SUITE_P(Of, Collections,
                         testing::Values(&Integers, &SetOf<Pair>, &SetOf<PairOf<Int64, Big>>,
                                         &SetOf<PairOf<Big, Pair>>, &SetOf<PairOf<Pair, Pair>>,
                                         &SetOf<PairOf<Big, PairOf<Pair, Pair>>>,
                                         &SetOf<PairOf<Bool, Big>>, &SetOf<Integers>,
                                         &SetOf<PairOf<Integers, Int64>>, &SetOf<SetOf<Pair>>));

TEST(RadixSort, AgreesWithTheLibrary) {
  for (int Bits = 1; Bits <= 64; ++Bits) {
    std::mt19937_64 Random(Bits);
    std::vector<uint64_t> Keys(Random() % 3000);
    uint64_t RunLength = Bits % 2 == 0 ? Keys.size() : 1 + Random() % 60;
    for (size_t I = 0; I < Keys.size(); ++I)
      Keys[I] = (I / RunLength << (Bits - 1) << 1) + (Random() >> (64 - Bits));
    std::vector<uint64_t> Expected = Keys;
    std::vector<uint64_t> Spare(Keys.size());
    std::ranges::sort(Expected);
    sortKeys(Keys, Spare.data());
    ASSERT_EQ(Keys, Expected) << Bits;
  }
}

} // namespace
} // namespace setlan::rt
