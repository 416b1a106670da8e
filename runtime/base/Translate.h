// The language of a running program's messages.
#pragma once

namespace setlan::rt {

/// `English`, or its translation if the environment asks for Spanish.
const char *translate(const char *English);

} // namespace setlan::rt
