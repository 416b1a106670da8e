// Run-time errors as the handouts of Setlan's course ask for them, which is in English.
#include "base/Course.h"

#include "base/Output.h"
#include "platform/Process.h"
#include "setlan_course.h"

#include <utility>

namespace setlan::rt {

void (*FailAsInCourse)(Site At, const char *Sentence, Pieces Values);

/// The handouts know three errors. Any other keeps our words.
static const char *inWordsOfCourse(const char *Sentence) {
  for (auto [Sign, Words] : {std::pair("division by zero", "division by zero in operation"),
                             std::pair("integer overflow", "overflow in operation"),
                             std::pair("empty set", "empty set in operation")})
    if (std::string_view(Sentence).find(Sign) != std::string_view::npos)
      return Words;
  return Sentence;
}

static void printSentence(const char *Sentence, Pieces Values) {
  expandPlaceholders(Sentence, print, [&](size_t Number) {
    const Piece &Part = Values.begin()[Number];
    if (Part.IsNumber)
      commitOutput(formatInteger(reserveOutput(MaxIntegerLength), Part.Number));
    else
      print(Part.Text);
  });
}

static void printError(Site At, const char *Sentence, Pieces Values) {
  finishLine();
  print("ERROR: ");
  printSentence(inWordsOfCourse(Sentence), Values);
  if (At)
    printSentence(" at line {0}, column {1}", {At->Line, At->Column});
  print("\n");
  flushOutput();
  platform::exitAtOnce(RuntimeErrorStatus);
}

void setlan_fast_follow_course() { FailAsInCourse = printError; }

} // namespace setlan::rt
