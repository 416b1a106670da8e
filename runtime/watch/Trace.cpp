#include "watch/Trace.h"

#include "base/Hooks.h"
#include "base/Output.h"
#include "base/Translate.h"
#include "watch/Calls.h"
#include "watch/Describe.h"

namespace setlan::rt {

/// The bytes of a value, before it is cut short.
constexpr size_t TextBudget = 400;
constexpr size_t JsonBudget = 4000;

static char LineRoom[1 << 16];
static char ValueRoom[2 * JsonBudget];

/// In text, the values of one statement gather here.
static Text &line() {
  static Text Line(LineRoom);
  return Line;
}

static bool writesJson() { return Watched->has(Watch::WritesJson); }

static void startEvent(const char *Name) {
  line().add("{");
  line().add(R"("event":"{0}","output":{1})", {Name, printedBytes()});
}

static void addJsonText(const char *Key, std::string_view Value) {
  line().add(R"(,"{0}":)", {Key});
  line().addJsonString(Value);
}

static void endEvent() {
  line().add("}");
  line().send();
}

/// It lasts until the next is asked for.
static std::string_view textOf(const void *Value, const Notation &Written) {
  Text Description(ValueRoom);
  describe(Description, Value, Written, writesJson() ? JsonBudget : TextBudget);
  return Description.view();
}

static void writeSentence(Site At, const char *Sentence, Pieces Values) {
  line().addPlace(At);
  line().add(" ");
  line().add(translate(Sentence), Values);
  line().send();
}

void setlan_fast_trace_line(int32_t VariablesInScope, Site At) {
  if (writesJson()) {
    startEvent("step");
    line().addJsonPlace(At);
    line().add(R"(,"variables":{0})", {VariablesInScope});
    return endEvent();
  }
  if (line().size() == 0)
    line().addPlace(At);
  line().send();
}

void setlan_fast_trace_value(const char *Name, int32_t Slot, const void *Value,
                             const Notation *Written, Site At) {
  if (writesJson()) {
    startEvent("set");
    addJsonText("name", Name);
    if (Slot >= 0)
      line().add(R"(,"slot":{0})", {Slot});
    addJsonText("value", textOf(Value, *Written));
    return endEvent();
  }
  if (line().size() == 0)
    line().addPlace(At);
  else
    line().add(",");
  line().add(" {0} = {1}", {Name, textOf(Value, *Written)});
}

void traceCall(const Activation &Call) {
  if (writesJson()) {
    startEvent("call");
    line().addJsonPlace(Call.From);
    addJsonText("function", Call.Function->Name);
    return endEvent();
  }
  Text Description(ValueRoom);
  describeCall(Description, Call);
  writeSentence(Call.From, tr("call {0}"), {Description.view()});
}

void setlan_fast_trace_result(const void *Value, const Notation *Written) {
  const Activation &Call = *InnermostCall;
  if (writesJson()) {
    startEvent("return");
    if (Written)
      addJsonText("value", textOf(Value, *Written));
    endEvent();
  } else if (Written) {
    writeSentence(Call.From, tr("{0} returns {1}"), {Call.Function->Name, textOf(Value, *Written)});
  } else {
    writeSentence(Call.From, tr("{0} returns"), {Call.Function->Name});
  }
}

void traceEnd() {
  line() = Text(LineRoom); // A signal may have come in the middle of a line.
  if (writesJson()) {
    startEvent("end");
    endEvent();
  }
}

} // namespace setlan::rt
