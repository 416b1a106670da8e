// Builds a line of text in a buffer that the caller provides.
#pragma once

#include "base/Messages.h"

#include <span>

namespace setlan::rt {

class Text {
public:
  explicit Text(std::span<char> Room) : Room(Room) {}

  /// A piece for which there is no room is left out.
  void add(Piece Part);
  void addCharacter(char32_t Character);
  /// `Pattern`, with `Values` for its placeholders.
  void add(const char *Pattern, Pieces Values);
  /// `file:line:column:`.
  void addPlace(Site At);
  void addJsonString(std::string_view Plain);
  /// The keys `file`, `line` and `column` of a JSON object, each after a comma.
  void addJsonPlace(Site At);

  size_t size() const { return Used; }
  std::string_view view() const { return {Room.data(), Used}; }

  /// Writes the text as a line on standard error, after all of the program's output, and
  /// starts afresh.
  void send();

private:
  std::span<char> Room;
  size_t Used = 0;
};

} // namespace setlan::rt
