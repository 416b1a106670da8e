// Messages are whole sentences, with `{0}` to `{9}` where values go. A translation
// can then put the values in another order.
#pragma once

#include <cstddef>
#include <string_view>

namespace setlan {

/// Marks a sentence for `xgettext` where it is only stored, to be shown later.
constexpr const char *trLater(const char *Sentence) { return Sentence; }

/// Goes through `Sentence`, calling `OnText` with each stretch of text and `OnValue`
/// with the number of each placeholder. Any other brace is text.
template <class TextVisitor, class ValueVisitor>
void expandPlaceholders(std::string_view Sentence, TextVisitor OnText, ValueVisitor OnValue) {
  size_t Start = 0;
  for (size_t I = 0; I + 2 < Sentence.size(); ++I) {
    char Digit = Sentence[I + 1];
    if (Sentence[I] != '{' || Digit < '0' || Digit > '9' || Sentence[I + 2] != '}')
      continue;
    OnText(std::string_view(Sentence.data() + Start, I - Start));
    OnValue(static_cast<size_t>(Digit - '0'));
    Start = I + 3;
  }
  Sentence.remove_prefix(Start);
  OnText(Sentence);
}

} // namespace setlan
