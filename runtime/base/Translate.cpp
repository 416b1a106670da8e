#include "base/Translate.h"

#include "Translation.h"
#include "platform/Process.h"

namespace setlan::rt {

static constexpr Translation Table[] = {
#include "RuntimeMessages.inc"
};

static const char *setting(const char *Name) {
  const char *Value = platform::environment(Name);
  return !Value && std::string_view(Name) == "LANG" ? platform::userLocale() : Value;
}

const char *translate(const char *English) {
  return wantsSpanish(setting) ? findTranslation(Table, English) : English;
}

} // namespace setlan::rt
