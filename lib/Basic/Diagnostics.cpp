#include "Basic/Diagnostics.h"

#include "Basic/Encoding.h"
#include "Basic/Limits.h"

namespace setlan {

Diagnostic &Diagnostics::add(bool Keep, Severity Level, SourceRange Range, const Twine &Message) {
  Diagnostic &Slot = Keep ? Kept.emplace_back() : Dropped;
  Slot = {Level, Range, Message.str(), std::nullopt, {}};
  return Slot;
}

Diagnostic &Diagnostics::error(SourceRange Range, const Twine &Message) {
  return add(++ErrorCount <= MaxErrors, Severity::Error, Range, Message);
}

Diagnostic &Diagnostics::warning(SourceRange Range, const Twine &Message) {
  if (WarningsAreErrors && !IgnoresWarnings)
    return error(Range, Message + " [-Werror]");
  return add(!IgnoresWarnings && ++WarningCount <= MaxErrors, Severity::Warning, Range, Message);
}

bool Diagnostics::isFull() const { return ErrorCount > MaxErrors; }

std::vector<Diagnostic> Diagnostics::sorted() const {
  std::vector<Diagnostic> Result;
  auto IsEarlier = [](const Diagnostic &A, const Diagnostic &B) {
    return A.Range.Begin < B.Range.Begin;
  };
  for (const Diagnostic &D : Kept)
    Result.insert(llvm::upper_bound(Result, D, IsEarlier), D);
  return Result;
}

std::string quote(StringRef Text) {
  StringRef Rest = Text;
  for (int Count = 0; Count < 80 && !Rest.empty() && Rest.front() != '\n'; ++Count)
    takeCharacter(Rest);
  return ("'" + Text.drop_back(Rest.size()) + (Rest.empty() ? "'" : "...'")).str();
}

static bool differsBySwap(StringRef A, StringRef B) {
  size_t First = llvm::mismatch(A, B).first - A.begin();
  return A.size() == B.size() && First + 1 < A.size() && A[First] == B[First + 1] &&
         A[First + 1] == B[First] && A.substr(First + 2) == B.substr(First + 2);
}

StringRef closestSpelling(StringRef Written, ArrayRef<StringRef> Candidates) {
  constexpr size_t LongestName = 100;
  if (Written.size() > LongestName)
    return {};
  // About one slip in three letters, and another letter case for free.
  unsigned Limit = Written.size() < 3 ? 0 : (Written.size() + 1) / 3;
  StringRef Best;
  unsigned BestDistance = Limit + 1;
  for (StringRef Candidate : Candidates) {
    unsigned Distance = differsBySwap(Written, Candidate)
                            ? std::min(1U, Limit)
                            : Written.edit_distance_insensitive(Candidate, true, Limit + 1);
    if (Distance < BestDistance && Candidate != Written) {
      Best = Candidate;
      BestDistance = Distance;
    }
  }
  return Best;
}

std::string didYouMean(StringRef Meant) {
  return Meant.empty() ? "" : "; did you mean " + quote(Meant) + "?";
}

} // namespace setlan
