#include "base/Input.h"

#include "Windows1252.h"
#include "base/Errors.h"
#include "base/Heap.h"
#include "base/Output.h"
#include "base/Translate.h"
#include "platform/Files.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <utility>

namespace setlan::rt {

constinit Input StandardInput;

constexpr char32_t ByteOrderMark = 0xFEFF;
constexpr char32_t Replacement = 0xFFFD;

bool Input::hasBytes(size_t Count) {
  while (End - Next < Count && !AtEnd) {
    std::memmove(Bytes, Bytes + Next, End - Next);
    End -= Next;
    Next = 0;
    makeWayForInput();
    auto [Got, Problem] = platform::readSome({Bytes + End, sizeof(Bytes) - End});
    if (Problem)
      fail(CurrentSite, tr("cannot read the input: {0}"), {translate(Problem)});
    End += Got;
    AtEnd = Got == 0;
  }
  return End - Next >= Count;
}

void Input::detectEncoding() {
  Saved = Encoding::Utf8;
  if (!hasBytes(1))
    return;
  // This character is the same in both, so a program need not wait for the next key to get it.
  uint8_t First = Bytes[Next];
  if (First > 0 && First < 0x80) {
    Saved = Encoding::Utf8OrUtf16Little;
    return;
  }
  if (!hasBytes(2))
    return;
  uint8_t Second = Bytes[Next + 1];
  if ((First == 0xFF && Second == 0xFE) || (First != 0 && Second == 0))
    Saved = Encoding::Utf16Little;
  else if ((First == 0xFE && Second == 0xFF) || (First == 0 && Second != 0))
    Saved = Encoding::Utf16Big;
}

void Input::decideBySecondByte() {
  Saved = Encoding::Utf8;
  if (hasBytes(1) && Bytes[Next] == 0) {
    Saved = Encoding::Utf16Little;
    ++Next; // It is the upper half of the first character.
  }
}

std::optional<char32_t> Input::nextUtf8() {
  if (!hasBytes(1))
    return std::nullopt;
  uint8_t Lead = Bytes[Next];
  int Count = std::countl_one(Lead);
  if (Count >= 2 && Count <= 4) {
    char32_t Character = Lead & (0x7F >> Count);
    int Seen = 1;
    for (; Seen < Count && hasBytes(Seen + 1) && Bytes[Next + Seen] >> 6 == 2; ++Seen)
      Character = Character << 6 | (Bytes[Next + Seen] & 0x3F);
    constexpr char32_t Smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    bool IsSurrogate = Character >> 11 == 0xD800 >> 11;
    if (Seen == Count && Character >= Smallest[Count] && Character <= 0x10FFFF && !IsSurrogate) {
      Next += Count;
      return Character;
    }
  }
  ++Next;
  return decodeWindows1252(Lead);
}

std::optional<char32_t> Input::nextUtf16() {
  auto PeekUnit = [&]() -> char32_t {
    bool IsBig = Saved == Encoding::Utf16Big;
    return Bytes[Next + IsBig] | Bytes[Next + !IsBig] << 8;
  };
  if (!hasBytes(2))
    return std::nullopt;
  char32_t High = PeekUnit();
  Next += 2;
  if (High < 0xD800 || High > 0xDFFF)
    return High;
  if (High >= 0xDC00 || !hasBytes(2) || PeekUnit() >> 10 != 0xDC00 >> 10)
    return Replacement;
  char32_t Low = PeekUnit();
  Next += 2;
  return 0x10000 + ((High & 0x3FF) << 10 | (Low & 0x3FF));
}

void Input::append(char32_t Character) {
  if (Length == Capacity) {
    size_t Larger = std::max<size_t>(2 * Capacity, 256);
    Line = static_cast<char32_t *>(
        reallocate(Line, Capacity * sizeof(char32_t), Larger * sizeof(char32_t)));
    Capacity = Larger;
  }
  Line[Length++] = Character;
}

std::optional<char32_t> Input::nextCharacter() {
  if (Saved == Encoding::Unknown)
    detectEncoding();
  else if (Saved == Encoding::Utf8OrUtf16Little)
    decideBySecondByte();
  bool IsUtf16 = Saved == Encoding::Utf16Little || Saved == Encoding::Utf16Big;
  while (auto Character = IsUtf16 ? nextUtf16() : nextUtf8()) {
    bool CompletesCrLf = AfterCarriageReturn && *Character == '\n';
    AfterCarriageReturn = *Character == '\r';
    // Files that were joined have a byte-order mark on a later line too.
    if (CompletesCrLf || (*Character == ByteOrderMark && !IsInsideLine))
      continue;
    IsInsideLine = *Character != '\n' && *Character != '\r';
    return IsInsideLine ? *Character : '\n';
  }
  if (std::exchange(IsInsideLine, false))
    return '\n';
  return std::nullopt;
}

std::u32string_view Input::lookAhead(bool (*IsLast)(char32_t)) {
  if (Position == Length)
    Position = Length = 0;
  for (size_t Last = Position;; ++Last) {
    if (Last == Length) {
      std::optional<char32_t> Character = nextCharacter();
      if (!Character)
        return {};
      append(*Character);
    }
    if (Line[Last] == '\n' || IsLast(Line[Last]))
      return {Line + Position, Last + 1 - Position};
  }
}

std::optional<int32_t> Input::takePlainIntegerLine() {
  constexpr size_t LongestLookAhead = 16;
  if (Saved != Encoding::Utf8 || Position < Length || End - Next < LongestLookAhead)
    return std::nullopt;
  bool IsNegative = Bytes[Next] == '-';
  const uint8_t *Text = Bytes + Next + IsNegative;

  // Eight digits at a time: the first byte that is no digit gets a high nibble.
  uint64_t Digits = 0;
  std::memcpy(&Digits, Text, sizeof(Digits));
  Digits ^= 0x3030303030303030;
  uint64_t Others = (Digits | (Digits + 0x0606060606060606)) & 0xF0F0F0F0F0F0F0F0;
  int Count = std::countr_zero(Others) / 8;
  if (Count == 0)
    return std::nullopt;
  Digits <<= 64 - 8 * Count;
  Digits = (Digits * 10 + (Digits >> 8)) & 0x00FF00FF00FF00FF;
  Digits = (Digits * 100 + (Digits >> 16)) & 0x0000FFFF0000FFFF;
  int64_t Value = static_cast<uint32_t>(Digits * 10'000 + (Digits >> 32));
  for (; Count < 10 && Text[Count] >= '0' && Text[Count] <= '9'; ++Count)
    Value = Value * 10 + (Text[Count] - '0');

  Count += Text[Count] == '\r';
  if (Text[Count] != '\n' || Value > INT32_MAX)
    return std::nullopt;
  Next += IsNegative + Count + 1;
  AfterCarriageReturn = IsInsideLine = false;
  return static_cast<int32_t>(IsNegative ? -Value : Value);
}

void Input::reset() {
  deallocate(Line, Capacity * sizeof(char32_t));
  Line = nullptr;
  Next = End = Position = Length = Capacity = 0;
  AtEnd = AfterCarriageReturn = IsInsideLine = false;
  Saved = Encoding::Unknown;
}

} // namespace setlan::rt
