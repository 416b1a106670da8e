#include "Basic/Diagnostics.h"

#include "Basic/ErrorLimit.h"

namespace setlan {

StringRef spell(Severity Level) {
  switch (Level) {
  case Severity::Remark:
    return "remark";
  case Severity::Note:
    return "note";
  case Severity::Warning:
    return "warning";
  case Severity::Error:
    return "error";
  }
  llvm_unreachable("unknown severity");
}

Diagnostic &Diagnostics::add(bool Keep, Severity Level, SourceRange Range,
                             const Sentence &Message) {
  Diagnostic &Slot = Keep ? Kept.emplace_back() : Dropped;
  Slot = {Level, Range, Message.str(), std::nullopt, {}, CurrentStage};
  return Slot;
}

Diagnostic &Diagnostics::error(SourceRange Range, const Sentence &Message) {
  return add(++ErrorCount <= ErrorLimit, Severity::Error, Range, Message);
}

Diagnostic &Diagnostics::warning(Warning Name, SourceRange Range, const Sentence &Message) {
  Diagnostic &D =
      shows(Name) && Warnings.promotes(Name)
          ? error(Range, Message)
          : add(shows(Name) && ++WarningCount <= MaxErrors, Severity::Warning, Range, Message);
  D.Name = Name;
  return D;
}

Diagnostic &Diagnostics::remark(SourceRange Range, const Sentence &Message) {
  return add(/*Keep=*/true, Severity::Remark, Range, Message);
}

bool Diagnostics::isFull() const { return ErrorCount > ErrorLimit; }

void Diagnostics::repeat(const Diagnostic &D) {
  Sentence Message = verbatim(D.Message);
  Diagnostic &Copy = D.Name ? warning(*D.Name, D.Range, Message) : error(D.Range, Message);
  Copy.From = D.From;
  Copy.Mend = D.Mend;
  Copy.Notes = D.Notes;
}

void Diagnostics::noteMoreErrors() { ErrorCount = std::max(ErrorCount, ErrorLimit + 1); }

void Diagnostics::clear() {
  Kept.clear();
  ErrorCount = WarningCount = 0;
}

void sortByPlace(std::vector<Diagnostic> &All) {
  std::vector<std::pair<SourceLoc, size_t>> Order;
  for (auto [Number, D] : llvm::enumerate(All))
    Order.emplace_back(D.Range.Begin, Number);
  llvm::sort(Order);
  std::vector<Diagnostic> Sorted;
  Sorted.reserve(All.size());
  for (auto [Loc, Number] : Order)
    Sorted.push_back(std::move(All[Number]));
  All = std::move(Sorted);
}

std::vector<Diagnostic> Diagnostics::sorted() const {
  std::vector<Diagnostic> Copy = Kept;
  sortByPlace(Copy);
  return Copy;
}

} // namespace setlan
