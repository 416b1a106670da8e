// Follows a watched program from its start, through its calls, to each way in which it can end.
#include "base/Errors.h"
#include "base/Hooks.h"
#include "base/Translate.h"
#include "watch/Calls.h"
#include "watch/Profile.h"
#include "watch/SourceLines.h"
#include "watch/Trace.h"

#include <atomic>

namespace setlan::rt {

static std::span<const SourceText> Sources;
static bool SuggestsOption;

static void explainEnd(Site At) {
  // The report may fail in its turn, or be interrupted.
  AfterError = nullptr;
  AfterInterrupt = nullptr;
  showSourceLine(Sources, At);
  reportCalls();
  if (SuggestsOption)
    report(nullptr, "note: {0}", {translate(tr("run with -g to see the calls in progress"))});
  if (Watched)
    setlan_fast_end_watch();
}

static void explainInterrupt() {
  Site At = Watched ? Watched->Current->At : nullptr;
  if (At)
    report(At, "note: {0}", {translate(tr("the program was interrupted here"))});
  explainEnd(At);
}

static void setHooks() {
  AfterError = explainEnd;
  AfterInterrupt = explainInterrupt;
}

void setlan_fast_show_sources(const SourceText *Files, int32_t Count, int32_t SuggestsCalls) {
  Sources = {Files, static_cast<size_t>(Count)};
  SuggestsOption = SuggestsCalls != 0;
  setHooks();
}

void setlan_fast_start_watch(Watch *Program) {
  static Statement BeforeTheFirst;
  Program->Current = &BeforeTheFirst;
  Watched = Program;
  setHooks();
  if (Watched->has(Watch::Profiles))
    startProfile();
}

void setlan_fast_end_watch() {
  AfterError = nullptr;
  AfterInterrupt = nullptr;
  if (Watched->has(Watch::Traces))
    traceEnd();
  if (Watched->has(Watch::Profiles))
    reportProfile();
}

void setlan_fast_enter(Activation *Call, WatchedFunction *Function, const void *const *Arguments) {
  *Call = {InnermostCall, Function, Arguments, Watched->CallSite};
  // A signal handler must find the record whole.
  std::atomic_signal_fence(std::memory_order_release);
  InnermostCall = Call;
  if (Watched->has(Watch::Traces))
    traceCall(*Call);
}

void setlan_fast_leave(const Activation *Call) { InnermostCall = Call->Caller; }

} // namespace setlan::rt
