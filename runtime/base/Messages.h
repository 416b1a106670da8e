// Writing a message to standard error. Nothing here allocates, since a lack of memory
// must be reported too.
#pragma once

#include "Placeholders.h"
#include "setlan_fast.h"

#include <initializer_list>
#include <string_view>

namespace setlan::rt {

/// Marks a whole sentence for `xgettext`.
inline const char *tr(const char *English) { return English; }

/// The value for a placeholder: text or a number.
class Piece {
public:
  Piece(const char *Text) : Text(Text) {}
  Piece(std::string_view Text) : Text(Text) {}
  Piece(int64_t Number) : Number(Number), IsNumber(true) {}
  Piece(int32_t Number) : Piece(int64_t{Number}) {}

  std::string_view Text;
  int64_t Number = 0;
  bool IsNumber = false;
};

using Pieces = std::initializer_list<Piece>;

/// Writes `file:line:column: Sentence`, with `Values` for its placeholders.
void writeMessage(Site At, const char *Sentence, Pieces Values);

/// Writes the message as a run-time error, and ends the program.
[[noreturn]] void exitWithError(Site At, const char *Sentence, Pieces Values);

} // namespace setlan::rt
