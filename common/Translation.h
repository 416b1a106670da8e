// How the compiler and the runtime find a message in the user's language. The build turns
// po/es.po into a table for each of them.
#pragma once

#include "Placeholders.h"

#include <algorithm>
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

/// `Text` up to the first of `Signs`, or all of it.
constexpr std::string_view upTo(std::string_view Text, std::string_view Signs) {
  Text.remove_suffix(Text.size() - std::min(Text.find_first_of(Signs), Text.size()));
  return Text;
}

/// The language of a locale's name: `es` of `es_MX.UTF-8`, and of the tag `es-419`.
constexpr std::string_view languageOf(std::string_view Locale) { return upTo(Locale, "_-.@"); }

/// Whether Spanish comes before English in a list of locales, such as `ca:es:en`.
constexpr bool prefersSpanish(std::string_view Locales) {
  while (!Locales.empty()) {
    std::string_view First = upTo(Locales, ":");
    std::string_view Language = languageOf(First);
    if (Language == "es")
      return true;
    if (Language == "en" || Language == "C" || Language == "POSIX")
      return false;
    Locales.remove_prefix(std::min(First.size() + 1, Locales.size()));
  }
  return false;
}

/// Chooses as GNU gettext does, except that no locale needs to be installed.
template <class EnvironmentReader> bool wantsSpanish(EnvironmentReader ValueOf) {
  auto FirstSet = [&](std::initializer_list<const char *> Names) -> std::string_view {
    for (const char *Name : Names)
      if (const char *Value = ValueOf(Name); Value && Value[0] != 0)
        return Value;
    return "C";
  };
  // Scripts ask for this locale to get the same words everywhere, whatever LANGUAGE says.
  std::string_view Locale = FirstSet({"LC_ALL", "LC_MESSAGES", "LANG"});
  if (Locale == "C" || Locale == "POSIX")
    return false;
  return prefersSpanish(FirstSet({"LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"}));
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
