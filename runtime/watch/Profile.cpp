#include "watch/Profile.h"

#include "base/Hooks.h"
#include "base/Translate.h"
#include "platform/Clock.h"
#include "watch/Stopwatch.h"
#include "watch/Text.h"

#include <algorithm>
#include <cmath>

namespace setlan::rt {

static volatile bool IsSampling;

void startProfile() {
  IsSampling = true;
  platform::startTicks([] {
    if (IsSampling)
      ++Watched->Current->Ticks;
  });
}

/// Gives each statement its time in `Ticks`, as a fine-grained number.
static void weigh(std::span<Statement *const> All) {
  bool UsesStopwatch = stopStopwatch();
  double Runs = 1;
  for (const Statement *S : All)
    Runs += static_cast<double>(S->Count);
  for (Statement *S : All) {
    // One more tick is shared out by the counts, since a short program may have had none.
    double Ticks = static_cast<double>(S->Ticks) + static_cast<double>(S->Count) / Runs;
    S->Ticks = std::llround(UsesStopwatch ? nanosecondsOf(*S) : Ticks * 1e6);
  }
}

/// Adds up the statements of each line in the first of them, and empties the others. A line has
/// run as often as its busiest statement.
static void mergeLines(std::span<Statement *const> All) {
  Statement *First = nullptr;
  for (Statement *S : All) {
    if (!First || First->At->File != S->At->File || First->At->Line != S->At->Line) {
      First = S;
      continue;
    }
    First->Count = std::max(First->Count, S->Count);
    First->Ticks += S->Ticks;
    First->CopiedBytes += S->CopiedBytes;
    *S = {.At = S->At};
  }
}

static void reportAsText(Text &Out, const Statement &Line, int64_t Thousandths) {
  Out.add("{0}:{1}: ", {Line.At->File, Line.At->Line});
  Out.add(translate(Line.Count == 1 ? tr("{0}.{1}% of the time, ran {2} time, copied {3} bytes")
                                    : tr("{0}.{1}% of the time, ran {2} times, copied {3} bytes")),
          {Thousandths / 10, Thousandths % 10, Line.Count, Line.CopiedBytes});
  Out.send();
}

static void reportAsJson(Text &Out, const Statement &Line, int64_t Thousandths) {
  Out.add(R"({"event":"profile")");
  Out.addJsonPlace(Line.At);
  Out.add(R"(,"percent":{0}.{1},"count":{2},"copied":{3})",
          {Thousandths / 10, Thousandths % 10, Line.Count, Line.CopiedBytes});
  Out.add("}");
  Out.send();
}

void reportProfile() {
  constexpr int MostLinesOfText = 20;
  IsSampling = false;
  std::span<Statement *> All(Watched->Statements, Watched->StatementCount);
  weigh(All);
  mergeLines(All);
  std::ranges::sort(All, [](const Statement *A, const Statement *B) {
    return A->Ticks != B->Ticks ? A->Ticks > B->Ticks : A->At->Line < B->At->Line;
  });
  double Total = 1;
  for (const Statement *Line : All)
    Total += static_cast<double>(Line->Ticks);

  static char Room[1 << 15];
  Text Out(Room);
  int Shown = 0;
  for (const Statement *Line : All) {
    int64_t Thousandths = std::llround(1000 * static_cast<double>(Line->Ticks) / Total);
    if (Line->Count == 0)
      continue;
    if (Watched->has(Watch::WritesJson))
      reportAsJson(Out, *Line, Thousandths);
    else if (++Shown <= MostLinesOfText)
      reportAsText(Out, *Line, Thousandths);
  }
}

} // namespace setlan::rt
