#include "Basic/Sentence.h"

#include "Basic/Encoding.h"
#include "Basic/Translate.h"

namespace setlan {

std::string Sentence::str() const {
  std::string Text;
  expandPlaceholders(
      translate(English), [&](std::string_view Part) { Text += Part; },
      [&](size_t Number) { Text += Number < Values.size() ? Values[Number] : "?"; });
  return Text;
}

std::string quote(StringRef Text) {
  StringRef Rest = Text;
  for (int Count = 0; Count < 80 && !Rest.empty() && Rest.front() != '\n'; ++Count)
    takeCharacter(Rest);
  return ("'" + Text.drop_back(Rest.size()) + (Rest.empty() ? "'" : "...'")).str();
}

static bool differsBySwap(StringRef A, StringRef B) {
  size_t First = std::ranges::mismatch(A, B).in1 - A.begin();
  return A.size() == B.size() && First + 1 < A.size() && A[First] == B[First + 1] &&
         A[First + 1] == B[First] && A.substr(First + 2) == B.substr(First + 2);
}

bool isOneSlipFrom(StringRef Written, StringRef Meant) {
  return Written != Meant &&
         (differsBySwap(Written, Meant) || Written.edit_distance_insensitive(Meant, true, 1) <= 1);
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

Sentence suggesting(const Sentence &Problem, StringRef Meant) {
  return Meant.empty() ? Problem : tr("{0}; did you mean {1}?", Problem, quote(Meant));
}

} // namespace setlan
