// Run-time errors and complaints, which come after all earlier output.
#pragma once

#include "base/Messages.h"

namespace setlan::rt {

/// The operation under way, for a failure that comes from deep inside it: no memory.
extern Site CurrentSite asm("setlan_engine_current_place");

void report(Site At, const char *Sentence, Pieces Values);

[[noreturn, gnu::cold]] void fail(Site At, const char *Sentence, Pieces Values = {});
[[noreturn, gnu::cold]] void failOutOfMemory();

} // namespace setlan::rt
