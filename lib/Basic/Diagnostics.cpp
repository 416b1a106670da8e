#include "Basic/Diagnostics.h"

#include "Basic/Limits.h"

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
  Slot = {Level, Range, Message.str(), std::nullopt, {}};
  return Slot;
}

Diagnostic &Diagnostics::error(SourceRange Range, const Sentence &Message) {
  return add(++ErrorCount <= MaxErrors, Severity::Error, Range, Message);
}

Diagnostic &Diagnostics::warning(SourceRange Range, const Sentence &Message) {
  if (WarningsAreErrors && !IgnoresWarnings)
    return error(Range, verbatim(Message.str() + " [-Werror]"));
  return add(!IgnoresWarnings && ++WarningCount <= MaxErrors, Severity::Warning, Range, Message);
}

Diagnostic &Diagnostics::remark(SourceRange Range, const Sentence &Message) {
  return add(/*Keep=*/true, Severity::Remark, Range, Message);
}

bool Diagnostics::isFull() const { return ErrorCount > MaxErrors; }

std::vector<Diagnostic> Diagnostics::sorted() const {
  // By place, and at one place in the order that they were reported.
  std::vector<std::pair<SourceLoc, size_t>> Order;
  for (auto [Number, D] : llvm::enumerate(Kept))
    Order.emplace_back(D.Range.Begin, Number);
  llvm::sort(Order);
  std::vector<Diagnostic> Result;
  for (auto [Loc, Number] : Order)
    Result.push_back(Kept[Number]);
  return Result;
}

} // namespace setlan
