// Pipes and files get the same bytes as on Linux. A console is spoken to in UTF-16, so that its
// code page does not matter.
#include "platform/Files.h"

#include "platform/Process.h"

#include <algorithm>
#include <bit>
#include <optional>
#include <windows.h>

namespace setlan::rt::platform {

static HANDLE handleOf(Stream Which) {
  constexpr DWORD Names[] = {STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, STD_ERROR_HANDLE};
  return GetStdHandle(Names[static_cast<int>(Which)]);
}

bool isTerminal(Stream Which) {
  // Every read and write wants to know, and asking is slow.
  static std::optional<bool> Answers[3];
  std::optional<bool> &IsConsole = Answers[static_cast<int>(Which)];
  if (DWORD Mode = 0; !IsConsole)
    IsConsole = GetConsoleMode(handleOf(Which), &Mode) != 0;
  return *IsConsole;
}

/// Linux's words, which have translations.
static const char *describe(DWORD Problem) {
  switch (Problem) {
  case ERROR_DISK_FULL:
  case ERROR_HANDLE_DISK_FULL:
    return "No space left on device";
  case ERROR_FILE_TOO_LARGE:
    return "File too large";
  case ERROR_INVALID_HANDLE:
  case ERROR_ACCESS_DENIED:
    return "Bad file descriptor";
  default:
    return "Input/output error";
  }
}

/// The length of `Text` without a last character whose bytes have not all come.
static int wholeCharacters(const char *Text, int Length) {
  for (int Back = 1; Back <= std::min(Length, 3); ++Back)
    if (int Needed = std::countl_one(static_cast<uint8_t>(Text[Length - Back])); Needed != 1)
      return Needed > Back ? Length - Back : Length;
  return Length;
}

static const char *writeToConsole(Stream To, std::string_view Bytes) {
  constexpr int Room = 2048;
  // The start of a character waits here for its end.
  static struct {
    char Text[Room];
    int Length;
  } Unwritten[2];
  auto &[Text, Length] = Unwritten[To == Stream::Errors];
  while (!Bytes.empty()) {
    size_t Taken = Bytes.copy(Text + Length, Room - Length);
    Bytes.remove_prefix(Taken);
    Length += static_cast<int>(Taken);
    int Whole = wholeCharacters(Text, Length);
    wchar_t Wide[Room];
    DWORD Count = MultiByteToWideChar(CP_UTF8, 0, Text, Whole, Wide, Room);
    Length = static_cast<int>(std::copy(Text + Whole, Text + Length, Text) - Text);
    for (DWORD Done = 0, Written = 0; Done < Count; Done += Written)
      if (!WriteConsoleW(handleOf(To), Wide + Done, Count - Done, &Written, nullptr))
        return describe(GetLastError());
  }
  return nullptr;
}

const char *writeAll(Stream To, std::string_view Bytes) {
  if (isTerminal(To))
    return writeToConsole(To, Bytes);
  while (!Bytes.empty()) {
    DWORD Written = 0;
    if (!WriteFile(handleOf(To), Bytes.data(), Bytes.size(), &Written, nullptr)) {
      DWORD Problem = GetLastError();
      if (Problem == ERROR_NO_DATA || Problem == ERROR_BROKEN_PIPE ||
          Problem == ERROR_PIPE_NOT_CONNECTED)
        exitAtOnce(KilledByClosedPipe);
      return describe(Problem);
    }
    Bytes.remove_prefix(Written);
  }
  return nullptr;
}

static ReadResult readFromConsole(std::span<uint8_t> Room) {
  constexpr wchar_t ControlZ = 26; // It ends the input, as Ctrl-D does on Linux.
  constexpr size_t MostUnits = 4096;
  wchar_t Wide[MostUnits];
  // A unit takes up to three bytes, and one more may have to be read to complete a pair.
  DWORD Wanted = std::min(Room.size() / 3, MostUnits) - 1;
  DWORD Count = 0;
  HANDLE Console = handleOf(Stream::Input);
  do { // Ctrl-C interrupts a read, a moment before its handler runs.
    SetLastError(ERROR_SUCCESS);
    if (!ReadConsoleW(Console, Wide, Wanted, &Count, nullptr) &&
        GetLastError() != ERROR_OPERATION_ABORTED)
      return {0, describe(GetLastError())};
  } while (Count == 0 && GetLastError() == ERROR_OPERATION_ABORTED);
  if (DWORD More = 0; Count > 0 && IS_HIGH_SURROGATE(Wide[Count - 1]) &&
                      ReadConsoleW(Console, Wide + Count, 1, &More, nullptr))
    Count += More;
  int Length = static_cast<int>(std::find(Wide, Wide + Count, ControlZ) - Wide);
  size_t Bytes =
      WideCharToMultiByte(CP_UTF8, 0, Wide, Length, reinterpret_cast<char *>(Room.data()),
                          static_cast<int>(Room.size()), nullptr, nullptr);
  return {Bytes, nullptr};
}

ReadResult readSome(std::span<uint8_t> Room) {
  if (isTerminal(Stream::Input))
    return readFromConsole(Room);
  DWORD Count = 0;
  if (ReadFile(handleOf(Stream::Input), Room.data(), Room.size(), &Count, nullptr))
    return {Count, nullptr};
  DWORD Problem = GetLastError();
  bool IsEnd = Problem == ERROR_BROKEN_PIPE || Problem == ERROR_HANDLE_EOF;
  return {0, IsEnd ? nullptr : describe(Problem)};
}

} // namespace setlan::rt::platform
