#include "watch/Calls.h"

#include "base/Translate.h"
#include "value/Ownership.h"
#include "watch/Describe.h"

#include <algorithm>
#include <array>

namespace setlan::rt {

/// The bytes of an argument, before it is cut short.
constexpr size_t ArgumentBudget = 40;

constexpr int64_t SnapshotBytes = sizeof(Snapshot::Bytes);

/// Few snapshots are ever shown, and to copy some elements is far quicker than to write them.
void setlan_fast_snapshot(Snapshot *Out, const void *Value, const Notation *Written) {
  if (Written->Kind == Notation::List || Written->Kind == Notation::String) {
    const TypeInfo &Element = elementOf(*Written->Layout);
    if (!Element.OwnsMemory && Element.Size > 0 && Element.Size <= SnapshotBytes) {
      Array Items = as<Array>(Value);
      std::copy_n(Items.Data, std::min(Items.Length * Element.Size, SnapshotBytes), Out->Bytes);
      Out->Length = Items.Length;
      Out->Written = Written;
      return;
    }
  }
  Text Description(Out->Bytes);
  describe(Description, Value, *Written, ArgumentBudget);
  Out->Length = static_cast<int64_t>(Description.size());
  Out->Written = nullptr;
}

static void describeSnapshot(Text &Out, Snapshot Kept) {
  if (!Kept.Written)
    return Out.add(std::string_view(Kept.Bytes, Kept.Length));
  Array Items = {Kept.Bytes, Kept.Length};
  describe(Out, &Items, *Kept.Written, ArgumentBudget,
           SnapshotBytes / elementOf(*Kept.Written->Layout).Size);
}

void describeCall(Text &Out, const Activation &Call) {
  Out.add("{0}(", {Call.Function->Name});
  for (int32_t Index = 0; Index < Call.Function->ParameterCount; ++Index) {
    auto [Name, Written] = Call.Function->Parameters[Index];
    if (*Name == 0) {
      Out.add("...");
      break;
    }
    Out.add("{0}{1} = ", {Index > 0 ? ", " : "", Name});
    if (Written)
      describe(Out, Call.Arguments[Index], *Written, ArgumentBudget);
    else
      describeSnapshot(Out, *static_cast<const Snapshot *>(Call.Arguments[Index]));
  }
  Out.add(")");
}

static void writeNote(Site At, const char *Sentence, Pieces Values) {
  static char Room[8192];
  Text Line(Room);
  Line.addPlace(At);
  Line.add(" note: ");
  Line.add(translate(Sentence), Values);
  Line.send();
}

static void reportCall(const Activation &Call) {
  static char Room[4096];
  Text Description(Room);
  describeCall(Description, Call);
  writeNote(Call.From, tr("in the call {0}"), {Description.view()});
}

namespace {

/// A stretch of calls that are counted by their function, and not shown.
class FoldedCalls {
public:
  void add(const Activation &Call) {
    Group &Counted = groupOf(Call.Function);
    if (Counted.Count++ == 0)
      Counted.First = &Call;
  }

  void report() {
    for (auto [First, Count] : Groups) {
      if (Count == 1)
        reportCall(*First);
      else if (Count > 1)
        writeNote(First->From, tr("in {0} more calls of '{1}'"), {Count, First->Function->Name});
    }
    if (Others.Count == 1)
      reportCall(*Others.First);
    else if (Others.Count > 1)
      writeNote(Others.First->From, tr("in {0} calls of other functions"), {Others.Count});
    *this = {};
  }

private:
  struct Group {
    const Activation *First = nullptr;
    int64_t Count = 0;
  };

  Group &groupOf(const WatchedFunction *Function) {
    for (Group &Next : Groups)
      if (!Next.First || Next.First->Function == Function)
        return Next;
    return Others;
  }

  std::array<Group, 5> Groups;
  Group Others;
};

} // namespace

void reportCalls() {
  constexpr int64_t MostUnfolded = 16;
  constexpr int64_t Innermost = 6;
  constexpr int64_t Outermost = 3;
  int64_t Depth = 0;
  for (const Activation *Call = InnermostCall; Call; Call = Call->Caller, ++Depth)
    ++Call->Function->Calls;

  FoldedCalls Folded;
  int64_t Index = 0;
  for (const Activation *Call = InnermostCall; Call; Call = Call->Caller, ++Index) {
    bool IsNearEnd = Index < Innermost || Index >= Depth - Outermost;
    if (Depth > MostUnfolded && !IsNearEnd && Call->Function->Calls > 1) {
      Folded.add(*Call);
    } else {
      Folded.report();
      reportCall(*Call);
    }
  }
}

} // namespace setlan::rt
