// How the compiler and the runtime find a message in the user's language. The build turns
// po/es.po into a table for each of them.
#pragma once

#include "Placeholders.h"

#include <initializer_list>
#include <span>

namespace setlan {

/// Marks a sentence that the compiler puts into a program, for the runtime to translate.
constexpr const char *trAtRunTime(const char *Sentence) { return Sentence; }

struct Translation {
  std::string_view English;
  const char *Spanish;
};

/// A sentence that the table lacks stays as it is.
inline const char *findTranslation(std::span<const Translation> Table, const char *English) {
  std::string_view Wanted = English;
  for (const Translation &Entry : Table)
    if (Entry.English == Wanted)
      return Entry.Spanish;
  return English;
}

/// The first of these variables that is set decides. No locale needs to be installed.
template <class EnvironmentReader> bool wantsSpanish(EnvironmentReader ValueOf) {
  for (const char *Name : {"LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"})
    if (const char *Value = ValueOf(Name); Value && Value[0] != 0)
      return Value[0] == 'e' && Value[1] == 's';
  return false;
}

/// The system words its reasons for a failure in English. These are the usual ones, listed
/// so that `xgettext` finds them.
inline constexpr const char *SystemReasons[] = {
    trLater("No such file or directory"),
    trLater("Permission denied"),
    trLater("Operation not permitted"),
    trLater("Is a directory"),
    trLater("Not a directory"),
    trLater("No space left on device"),
    trLater("Disk quota exceeded"),
    trLater("Read-only file system"),
    trLater("File too large"),
    trLater("File name too long"),
    trLater("Too many levels of symbolic links"),
    trLater("Input/output error"),
    trLater("Bad file descriptor"),
    trLater("Broken pipe"),
    trLater("Cannot allocate memory"),
    trLater("Address already in use"),
};

} // namespace setlan
