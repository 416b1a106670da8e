#include "base/Output.h"

#include "base/Hooks.h"
#include "base/Messages.h"
#include "base/Translate.h"
#include "platform/Files.h"
#include "platform/Process.h"

#include <algorithm>
#include <atomic>
#include <cstdio>
#include <utility>

namespace setlan::rt {

using platform::Stream;

static char Buffer[1 << 16];
static size_t Used;
static int64_t Written;
static bool FlushesLines;
static bool IsLineUnfinished;
static Site LastPrint;

/// Empties the buffer. Returns null, or why it could not be written.
static const char *writeBuffer() {
  std::string_view Pending(Buffer, std::exchange(Used, 0));
  Written += static_cast<int64_t>(Pending.size());
  if (!Pending.empty())
    IsLineUnfinished = Pending.back() != '\n';
  return platform::writeAll(Stream::Output, Pending);
}

void startOutput() {
  FlushesLines = platform::isTerminal(Stream::Output);
  platform::handleSignals([] {
    writeBuffer();
    if (AfterInterrupt)
      AfterInterrupt();
  });
}

void flushOutput() {
  if (Used == 0) // So also in what a signal's handler goes on to report.
    return;
  const char *Problem = nullptr;
  {
    // A signal in the middle could not tell how much has been written.
    platform::Uninterrupted WhileWriting;
    Problem = writeBuffer();
  }
  if (Problem)
    exitWithError(LastPrint, tr("cannot write the output: {0}"), {translate(Problem)});
}

/// For a `main` that does not go through `setlan_start`. With this priority it comes after the
/// program's own destructors.
[[gnu::destructor(101)]] static void flushAtExit() { flushOutput(); }

void makeWayForInput() {
  flushOutput();
  // The Enter that sends the input also ends the line on the screen.
  if (FlushesLines && platform::isTerminal(Stream::Input))
    IsLineUnfinished = false;
}

void makeWayForMessage() {
  std::fflush(nullptr); // IR from another front end may have called `printf`.
  flushOutput();
  if (FlushesLines && platform::isTerminal(Stream::Errors) &&
      std::exchange(IsLineUnfinished, false))
    platform::writeAll(Stream::Errors, "\n");
}

void finishLine() {
  flushOutput();
  if (IsLineUnfinished)
    print("\n");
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

int64_t printedBytes() { return Written + static_cast<int64_t>(Used); }

void notePrint(Site At) { LastPrint = At; }

extern "C" void setlan_print_text(const char *Text, int64_t Length, Site At) {
  notePrint(At);
  print({Text, static_cast<size_t>(Length)});
}

extern "C" void setlan_print_int(int64_t Value, Site At) {
  notePrint(At);
  commitOutput(formatInteger(reserveOutput(MaxIntegerLength), Value));
}

extern "C" void setlan_print_char(uint32_t Character, Site At) {
  notePrint(At);
  commitOutput(formatUtf8(reserveOutput(MaxUtf8Length), Character));
  if (FlushesLines && Character == '\n')
    flushOutput();
}

extern "C" void setlan_flush() { flushOutput(); }

} // namespace setlan::rt
