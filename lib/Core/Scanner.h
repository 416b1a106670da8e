// Takes Core's text apart into words, strings and signs, for its parser.
#pragma once

#include "Basic/Diagnostics.h"

namespace setlan::core {

/// After the first error it sees only the end of the file, so every rule of the
/// parser ends without a further one.
class Scanner {
public:
  Scanner(const SourceFile &File, Diagnostics &Diags) : File(File), Diags(Diags) {
    moveTo(File.Start);
  }

  /// Where the next token starts.
  SourceLoc here() const { return File.Start + (File.Text.size() - Rest.size()); }
  void moveTo(SourceLoc Loc);

  /// The next token; of a string, only its opening quote. Empty at the end.
  StringRef peek() const;
  bool atEnd() const { return peek().empty(); }
  bool atString() const { return peek() == "\""; }

  bool accept(StringRef Token);
  void expect(StringRef Token);
  StringRef takeWord();
  std::string takeString();
  int64_t takeInteger();
  void skipToken();

  void fail(SourceLoc At, const Sentence &Problem, Stage From = Stage::Check);
  /// Reports `Missing`, with what stands there instead.
  void expected(const Sentence &Missing);
  bool hasFailed() const { return Failed; }

private:
  const SourceFile &File;
  Diagnostics &Diags;
  StringRef Rest;
  bool Failed = false;
};

} // namespace setlan::core
