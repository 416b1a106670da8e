#include "base/Errors.h"

#include "base/Course.h"
#include "base/Output.h"

namespace setlan::rt {

Site CurrentSite;

void report(Site At, const char *Sentence, Pieces Values) {
  makeWayForMessage();
  writeMessage(At, Sentence, Values);
}

void fail(Site At, const char *Sentence, Pieces Values) {
  if (FailAsInCourse)
    FailAsInCourse(At, Sentence, Values);
  makeWayForMessage();
  exitWithError(At, Sentence, Values);
}

void failOutOfMemory() { fail(CurrentSite, tr("out of memory")); }

extern "C" void setlan_fail(const char *Message, const char *Subject, Site At) {
  fail(At, tr(Message), {Subject ? Subject : ""});
}

void setlan_fast_fail_overflow(int64_t Left, char Operator, int64_t Right, Site At) {
  fail(At, tr("integer overflow in {0} {1} {2}"), {Left, std::string_view(&Operator, 1), Right});
}

void setlan_fast_fail_division(int64_t Left, char Operator, Site At) {
  fail(At, tr("division by zero in {0} {1} 0"), {Left, std::string_view(&Operator, 1)});
}

void setlan_fast_fail_negation(int64_t Operand, Site At) {
  fail(At, tr("integer overflow in -({0})"), {Operand});
}

void setlan_fast_fail_narrowing(Site At) {
  fail(At, tr("integer overflow: the result does not fit in 32 bits"));
}

void setlan_fast_fail_empty_set(bool WantedMaximum, Site At) {
  fail(At, WantedMaximum ? tr("maximum of the empty set") : tr("minimum of the empty set"));
}

void setlan_fast_fail_index(int64_t Index, int64_t Length, Site At) {
  fail(At, tr("index {0} is out of range for length {1}"), {Index, Length});
}

void setlan_fast_fail_range(int64_t Value, int64_t Low, int64_t High, Site At) {
  fail(At, tr("value {0} is out of range {1}..{2}"), {Value, Low, High});
}

void setlan_fast_fail_member(int32_t Live, int32_t Wanted, const char *const *Names, Site At) {
  if (Live == 0)
    fail(At, tr("member '{0}' is not live: no member of this union has been set"),
         {Names[Wanted - 1]});
  fail(At, tr("member '{0}' is not live: the union holds '{1}'"),
       {Names[Wanted - 1], Names[Live - 1]});
}

void setlan_fast_fail_stack(Site At) { fail(At, tr("stack overflow: the recursion is too deep")); }

} // namespace setlan::rt
