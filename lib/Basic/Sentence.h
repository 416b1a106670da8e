// What the compiler says to its user. Every message is made by `tr`, from a whole
// English sentence that `xgettext` can find:
//
//     tr("{0} takes {1} arguments, not {2}", quote(Name), Wanted, Given)
#pragma once

#include "Basic/LLVM.h"
#include "Placeholders.h"

#include "llvm/Support/Error.h"

#include <string>

namespace setlan {

class Sentence {
public:
  explicit Sentence(const char *English) : English(English) {}

  /// This sentence, with values for its next placeholders.
  template <class... Types> Sentence with(const Types &...More) const {
    Sentence Longer = *this;
    (Longer.add(More), ...);
    return Longer;
  }

  std::string str() const;

private:
  void add(const Twine &Text) { Values.push_back(Text.str()); }
  void add(std::integral auto Number) { Values.push_back(std::to_string(Number)); }
  void add(const Sentence &Clause) { Values.push_back(Clause.str()); }

  const char *English;
  SmallVector<std::string, 0> Values;
};

template <class... Types> Sentence tr(const char *English, const Types &...Values) {
  return Sentence(English).with(Values...);
}

/// Text that is not ours to word, such as the system's reason for a failure.
inline Sentence verbatim(const Twine &Text) { return Sentence("{0}").with(Text); }

inline llvm::Error makeError(const Sentence &Why) { return llvm::createStringError(Why.str()); }

/// `Text` in quotes, shortened if it is very long.
std::string quote(StringRef Text);

/// The candidate that `Written` is most likely a misspelling of, or nothing.
StringRef closestSpelling(StringRef Written, ArrayRef<StringRef> Candidates);

/// Whether they differ by one letter, by two that are swapped, or only in letter case.
bool isOneSlipFrom(StringRef Written, StringRef Meant);

/// `Problem`, followed by the question whether `Meant` was meant, unless that is empty.
Sentence suggesting(const Sentence &Problem, StringRef Meant);

} // namespace setlan
