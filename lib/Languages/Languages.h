// The languages that the project's commands know.
#pragma once

#include "Sema/Language.h"

namespace setlan {

syntax::LanguageList languages();

} // namespace setlan
