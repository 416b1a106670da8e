#include "base/Format.h"

#include <array>
#include <bit>
#include <cstring>

namespace setlan::rt {

/// The four decimal digits of each number below 10,000, first digit lowest.
static constexpr auto DigitQuads = [] {
  std::array<uint32_t, 10'000> Quads{};
  for (uint32_t N = 0; N < Quads.size(); ++N)
    Quads[N] = N / 1000 | (N / 100 % 10) << 8 | (N / 10 % 10) << 16 | (N % 10) << 24;
  return Quads;
}();

/// Writes `Value`, below 10^8, without a branch on its length.
static char *formatEightDigits(char *Out, uint32_t Value, bool KeepZeros) {
  uint64_t Digits = DigitQuads[Value / 10'000] | uint64_t{DigitQuads[Value % 10'000]} << 32;
  int Zeros = KeepZeros ? 0 : std::countr_zero(Digits | uint64_t{1} << 56) / 8;
  Digits = (Digits | 0x3030303030303030) >> (8 * Zeros);
  std::memcpy(Out, &Digits, sizeof(Digits));
  return Out + 8 - Zeros;
}

char *formatInteger(char *Out, int64_t Value) {
  constexpr uint64_t Group = 100'000'000;
  *Out = '-';
  Out += Value < 0;
  uint64_t Magnitude = Value < 0 ? -static_cast<uint64_t>(Value) : Value;
  if (Magnitude < Group)
    return formatEightDigits(Out, Magnitude, false);
  bool HasThreeGroups = Magnitude >= Group * Group;
  if (HasThreeGroups)
    Out = formatEightDigits(Out, Magnitude / Group / Group, false);
  Out = formatEightDigits(Out, Magnitude / Group % Group, HasThreeGroups);
  return formatEightDigits(Out, Magnitude % Group, true);
}

char *formatUtf8(char *Out, char32_t Character) {
  constexpr uint8_t Lead[] = {0x00, 0xC0, 0xE0, 0xF0};
  int Trailing = (Character >= 0x80) + (Character >= 0x800) + (Character >= 0x10000);
  *Out++ = static_cast<char>(Lead[Trailing] | Character >> (6 * Trailing));
  while (Trailing-- > 0)
    *Out++ = static_cast<char>(0x80 | (Character >> (6 * Trailing) & 0x3F));
  return Out;
}

} // namespace setlan::rt
