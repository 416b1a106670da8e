#include "base/Translate.h"

#include "Translation.h"
#include "platform/Process.h"

namespace setlan::rt {

static constexpr Translation Table[] = {
#include "RuntimeMessages.inc"
};

const char *translate(const char *English) {
  return wantsSpanish(platform::environment) ? findTranslation(Table, English) : English;
}

} // namespace setlan::rt
