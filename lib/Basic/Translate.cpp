#include "Basic/Translate.h"

#include "Translation.h"

#include <cstdlib>

namespace setlan {

static constexpr Translation Table[] = {
#include "CompilerMessages.inc"
};

const char *translate(const char *English) {
  return wantsSpanish(std::getenv) ? findTranslation(Table, English) : English;
}

std::string reasonFor(llvm::Error Failure) {
  return translate(llvm::toString(std::move(Failure)).c_str());
}

static bool isKnownLanguage(StringRef Name) { return Name == "es" || Name == "en"; }

void setMessageLanguage(StringRef Locale) {
  std::string Language = StringRef(languageOf(Locale)).lower();
  if (!isKnownLanguage(Language))
    return;
  unsetenv("LANGUAGE");
  setenv("LC_ALL", Language.c_str(), /*replace=*/1);
}

bool chooseMessageLanguage(ArrayRef<const char *> Arguments) {
  bool IsChosen = false;
  for (StringRef Argument : Arguments) {
    if (Argument == "--")
      break;
    if (Argument.consume_front("--messages=") && isKnownLanguage(Argument)) {
      setMessageLanguage(Argument);
      IsChosen = true;
    }
  }
  return IsChosen;
}

llvm::Error checkMessageLanguage(StringRef Name) {
  if (isKnownLanguage(Name))
    return llvm::Error::success();
  return makeError(tr("messages are in 'en' or 'es', not {0}", quote(Name)));
}

} // namespace setlan
