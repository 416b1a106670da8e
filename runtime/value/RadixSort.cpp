#include "value/RadixSort.h"

#include "value/Thresholds.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

namespace setlan::rt {

static void insertionSort(std::span<uint64_t> Keys) {
  for (size_t I = 1; I < Keys.size(); ++I) {
    uint64_t Key = Keys[I];
    size_t Place = I;
    for (; Place > 0 && Keys[Place - 1] > Key; --Place)
      Keys[Place] = Keys[Place - 1];
    Keys[Place] = Key;
  }
}

/// Sorts by the bits from `Low` up to `End`, with a counting sort for each digit, lowest first.
static void radixSort(std::span<uint64_t> Keys, int Low, int End, uint64_t *Spare) {
  int Bits = End - Low;
  // More counters than keys would take longer than they save, and so would more than the cache has.
  constexpr int WidestDigit = 11;
  int Affordable = std::min<int>(std::bit_width(Keys.size()) + 1, WidestDigit);
  int Passes = (Bits + Affordable - 1) / Affordable;
  int DigitBits = (Bits + Passes - 1) / Passes;
  uint32_t Radix = 1U << DigitBits;

  std::span<uint64_t> From = Keys;
  std::span<uint64_t> To(Spare, Keys.size());
  for (int Shift = Low; Shift < End; Shift += DigitBits) {
    auto DigitOf = [&](uint64_t Key) { return Key >> Shift & (Radix - 1); };
    uint32_t Places[1 << WidestDigit];
    std::fill_n(Places, Radix, 0);
    for (uint64_t Key : From)
      ++Places[DigitOf(Key)];
    if (Places[DigitOf(From.front())] == From.size())
      continue;
    std::exclusive_scan(Places, Places + Radix, Places, 0U);
    for (uint64_t Key : From)
      To[Places[DigitOf(Key)]++] = Key;
    std::swap(From, To);
  }
  if (From.data() != Keys.data())
    std::ranges::copy(From, Keys.begin());
}

void sortKeys(std::span<uint64_t> Keys, uint64_t *Spare, int IgnoredBits) {
  // Nested loops give keys whose high bits are in order already. Only the bits that differ where
  // a key is less than the one before it need sorting, within each run that shares the rest.
  uint64_t Disorder = 0;
  for (size_t I = 1; I < Keys.size(); ++I)
    Disorder |= Keys[I] < Keys[I - 1] ? Keys[I] ^ Keys[I - 1] : 0;
  if (Disorder >> IgnoredBits == 0)
    return;
  int Bits = std::bit_width(Disorder);
  uint64_t HighBits = ~(UINT64_MAX >> (64 - Bits));

  for (auto Start = Keys.begin(); Start != Keys.end();) {
    auto End = std::find_if(Start, Keys.end(),
                            [&](uint64_t Key) { return ((Key ^ *Start) & HighBits) != 0; });
    if (End - Start <= longestInsertionSort())
      insertionSort({Start, End});
    else
      radixSort({Start, End}, IgnoredBits, Bits, Spare);
    Start = End;
  }
}

} // namespace setlan::rt
