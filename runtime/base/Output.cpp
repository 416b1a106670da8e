#include "base/Output.h"

#include "base/Errors.h"
#include "platform/Files.h"
#include "platform/Process.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <cstring>
#include <utility>

namespace setlan::rt {

using platform::Stream;

static char Buffer[1 << 16];
static size_t Used;
static bool FlushesLines;
static bool IsLineUnfinished;
static Site LastPrint;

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

/// Empties the buffer. Returns null, or why it could not be written.
static const char *writeBuffer() {
  std::string_view Pending(Buffer, std::exchange(Used, 0));
  if (!Pending.empty())
    IsLineUnfinished = Pending.back() != '\n';
  return platform::writeAll(Stream::Output, Pending);
}

void startOutput() {
  FlushesLines = platform::isTerminal(Stream::Output);
  platform::handleSignals([] { writeBuffer(); });
}

void flushOutput() {
  const char *Problem = nullptr;
  {
    // A signal in the middle could not tell how much has been written.
    platform::Uninterrupted WhileWriting;
    Problem = writeBuffer();
  }
  if (Problem)
    fail(LastPrint, {"cannot write the output: ", Problem});
}

void makeWayForInput() {
  flushOutput();
  // The Enter that sends the input also ends the line on the screen.
  if (FlushesLines && platform::isTerminal(Stream::Input))
    IsLineUnfinished = false;
}

void makeWayForMessage() {
  flushOutput();
  if (std::exchange(IsLineUnfinished, false) && FlushesLines &&
      platform::isTerminal(Stream::Errors))
    platform::writeAll(Stream::Errors, "\n");
}

char *reserveOutput(size_t Bytes) {
  if (sizeof(Buffer) - Used < Bytes)
    flushOutput();
  return Buffer + Used;
}

void commitOutput(char *End) {
  // A signal handler must find the bytes in the buffer before they are counted.
  std::atomic_signal_fence(std::memory_order_release);
  Used = End - Buffer;
}

void print(std::string_view Text) {
  bool EndsLine = FlushesLines && Text.find('\n') != std::string_view::npos;
  while (!Text.empty()) {
    size_t Count = std::min<size_t>(Text.size(), 4096);
    commitOutput(std::copy_n(Text.begin(), Count, reserveOutput(Count)));
    Text.remove_prefix(Count);
  }
  if (EndsLine)
    flushOutput();
}

void notePrint(Site At) { LastPrint = At; }

void setlan_print_text(const char *Text, int64_t Length, Site At) {
  notePrint(At);
  print({Text, static_cast<size_t>(Length)});
}

void setlan_print_int(int64_t Value, Site At) {
  notePrint(At);
  commitOutput(formatInteger(reserveOutput(MaxIntegerLength), Value));
}

void setlan_print_char(char32_t Character, Site At) {
  notePrint(At);
  commitOutput(formatUtf8(reserveOutput(MaxUtf8Length), Character));
  if (FlushesLines && Character == '\n')
    flushOutput();
}

void setlan_flush() { flushOutput(); }

} // namespace setlan::rt
