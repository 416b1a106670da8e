#include "base/Output.h"
#include "set/Batches.h"

namespace setlan::rt {

/// Prints `{1,2,3}`.
extern "C" void setlan_fast_print_set(IntSet S, Site At) {
  notePrint(At);
  char Separator = '{';
  forEachBatch(S, [&](const int32_t *Items, size_t Count) {
    char *Out = reserveOutput(Count * (MaxIntegerLength + 1));
    for (size_t I = 0; I < Count; ++I, Separator = ',') {
      *Out++ = Separator;
      Out = formatInteger(Out, Items[I]);
    }
    commitOutput(Out);
  });
  print(Separator == '{' ? "{}" : "}");
}

} // namespace setlan::rt
