#include "base/Messages.h"

#include "base/Format.h"
#include "base/Hooks.h"
#include "base/Translate.h"
#include "platform/Files.h"
#include "platform/Process.h"

namespace setlan::rt {

static void writePiece(const Piece &Part) {
  char Digits[MaxIntegerLength];
  platform::writeAll(platform::Stream::Errors,
                     Part.IsNumber ? std::string_view(Digits, formatInteger(Digits, Part.Number))
                                   : Part.Text);
}

static void writeSentence(const char *Sentence, Pieces Values) {
  expandPlaceholders(Sentence, writePiece, [&](size_t Number) {
    if (Number < Values.size())
      writePiece(Values.begin()[Number]);
  });
}

static void writeWithHead(Site At, const char *Head, const char *Sentence, Pieces Values) {
  if (At && At->File)
    writeSentence("{0}:{1}:{2}: ", {At->File, At->Line, At->Column});
  writePiece(Head);
  writeSentence(translate(Sentence), Values);
  writePiece("\n");
}

void writeMessage(Site At, const char *Sentence, Pieces Values) {
  writeWithHead(At, "", Sentence, Values);
}

void exitWithError(Site At, const char *Sentence, Pieces Values) {
  writeWithHead(At, "runtime error: ", Sentence, Values);
  if (AfterError)
    AfterError(At);
  platform::exitAtOnce(RuntimeErrorStatus);
}

} // namespace setlan::rt
