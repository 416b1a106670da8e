// Many elements are sorted by radix, through keys of one word. A tuple of small integers is packed
// into its key whole; any other element is abbreviated. A few elements, and those whose keys are
// equal, get a merge sort, which makes few comparisons.
#include "value/Sort.h"

#include "base/Heap.h"
#include "value/Abbreviate.h"
#include "value/Elements.h"
#include "value/Merge.h"
#include "value/RadixSort.h"
#include "value/Thresholds.h"

#include <array>
#include <optional>
#include <utility>

namespace setlan::rt {

namespace {

/// How one integer of a tuple is packed: as its distance from the least in its column, without
/// the low bits that all have in common.
struct Column {
  int64_t Least;
  int CommonBits;
  int Bits;
  /// The number of bits that the later columns take.
  int Shift;

  uint64_t pack(int64_t Word) const {
    return (static_cast<uint64_t>(Word) - Least) >> CommonBits << Shift;
  }
  int64_t unpack(uint64_t Key) const {
    uint64_t Distance = Key >> Shift & ((uint64_t{1} << Bits) - 1);
    return static_cast<int64_t>(Least + (Distance << CommonBits));
  }
};

} // namespace

/// Nothing if the tuples do not fit in a word.
template <int Width>
static std::optional<std::array<Column, Width>> planPacking(Array Items, IntegerTuples<Width> E) {
  const int64_t *Words = E.words(Items.Data);
  int64_t Least[Width];
  int64_t Greatest[Width];
  uint64_t Varying[Width] = {};
  std::copy_n(Words, Width, Least);
  std::copy_n(Words, Width, Greatest);
  for (const int64_t *Tuple = Words; Tuple != Words + Items.Length * Width; Tuple += Width) {
    for (int I = 0; I < Width; ++I) {
      Least[I] = std::min(Least[I], Tuple[I]);
      Greatest[I] = std::max(Greatest[I], Tuple[I]);
      Varying[I] |= Tuple[I] ^ Words[I];
    }
  }
  std::array<Column, Width> Columns;
  int Taken = 0;
  for (int I = Width - 1; I >= 0; --I) {
    int CommonBits = Varying[I] == 0 ? 0 : std::countr_zero(Varying[I]);
    int Bits = std::bit_width((static_cast<uint64_t>(Greatest[I]) - Least[I]) >> CommonBits);
    Columns[I] = {Least[I], CommonBits, Bits, Taken};
    Taken += Bits;
    if (Taken >= 64 || E.isBlock(I, Words[I] | Varying[I]))
      return std::nullopt;
  }
  return Columns;
}

/// Returns how many are left, or nothing if they cannot be packed.
template <int Width>
static std::optional<int64_t> sortPacked(Array Items, IntegerTuples<Width> E, char *Spare) {
  auto Columns = planPacking(Items, E);
  if (!Columns)
    return std::nullopt;
  auto *Words = reinterpret_cast<int64_t *>(Items.Data);
  std::span Keys(reinterpret_cast<uint64_t *>(Spare), static_cast<size_t>(Items.Length));
  for (size_t Place = 0; Place < Keys.size(); ++Place) {
    uint64_t Key = 0;
    for (int I = 0; I < Width; ++I)
      Key |= (*Columns)[I].pack(Words[Place * Width + I]);
    Keys[Place] = Key;
  }
  sortKeys(Keys, reinterpret_cast<uint64_t *>(Words));

  // A repeat is written too, and then written over: that is quicker than a branch.
  int64_t Count = 0;
  uint64_t Previous = UINT64_MAX;
  for (uint64_t Key : Keys) {
    for (int I = 0; I < Width; ++I)
      Words[Count * Width + I] = (*Columns)[I].unpack(Key);
    Count += Key != std::exchange(Previous, Key);
  }
  return Count;
}

template <class Elements> static int64_t mergeSort(Array Items, Elements E, char *Spare) {
  if (Items.Length <= 1)
    return Items.Length;
  Array Early = {Items.Data, Items.Length / 2};
  Array Late = {Items.Data + Early.Length * E.size(), Items.Length - Early.Length};
  Early.Length = mergeSort(Early, E, Spare);
  Late.Length = mergeSort(Late, E, Spare);
  return mergeNeighbours(Early, Late, E, Spare);
}

/// `Items` agree in the first `Skipped` bits of their abbreviations.
static int64_t sortAbbreviated(Array Items, AnyElements E, char *Spare, int Skipped) {
  const TypeInfo &Type = E.type();
  if (Items.Length < fewestSortedByKeys() || Skipped > LongestAbbreviation || Type.Size < WordBytes)
    return mergeSort(Items, E, Spare);
  // The low bits of a key say whose it is.
  int PlaceBits = std::bit_width(static_cast<uint64_t>(Items.Length));
  int KeyBits = std::min(64 - PlaceBits, 2 * PlaceBits + 16);
  uint64_t PlaceMask = UINT64_MAX >> KeyBits;
  Scratch<uint64_t> Memory(Items.Length);
  std::span Keys(Memory.data(), static_cast<size_t>(Items.Length));
  for (int64_t Place = 0; Place < Items.Length; ++Place)
    Keys[Place] = (abbreviate(Items.at(Place, Type), Type, Skipped) & ~PlaceMask) | Place;
  sortKeys(Keys, reinterpret_cast<uint64_t *>(Spare), /*IgnoredBits=*/64 - KeyBits);
  std::memcpy(Spare, Items.Data, Items.Length * Type.Size);
  for (int64_t Place = 0; Place < Items.Length; ++Place)
    E.move(Items.at(Place, Type), Spare + (Keys[Place] & PlaceMask) * Type.Size);

  int64_t Count = 0;
  for (int64_t Start = 0, End = 0; Start < Items.Length; Start = End) {
    while (End < Items.Length && (Keys[End] | PlaceMask) == (Keys[Start] | PlaceMask))
      ++End;
    Array Alike = {Items.at(Start, Type), End - Start};
    if (Alike.Length > 1)
      Alike.Length = sortAbbreviated(Alike, E, Spare, Skipped + KeyBits);
    if (Count != Start)
      std::memmove(Items.at(Count, Type), Alike.Data, Alike.Length * Type.Size);
    Count += Alike.Length;
  }
  return Count;
}

static int64_t sort(Array Items, AnyElements E, char *Spare) {
  return sortAbbreviated(Items, E, Spare, /*Skipped=*/0);
}

template <int Width> static int64_t sort(Array Items, IntegerTuples<Width> E, char *Spare) {
  if (Items.Length >= fewestSortedByKeys())
    if (std::optional<int64_t> Count = sortPacked(Items, E, Spare))
      return *Count;
  return mergeSort(Items, E, Spare);
}

int64_t sortWithoutRepeats(Array Items, int64_t InOrder, const TypeInfo &Element) {
  Array Late = {Items.at(InOrder, Element), Items.Length - InOrder};
  Scratch<char> Spare(Late.Length * Element.Size);
  return withElements(Element, [&](auto E) {
    Late.Length = sort(Late, E, Spare.data());
    return mergeNeighbours({Items.Data, InOrder}, Late, E, Spare.data());
  });
}

} // namespace setlan::rt
