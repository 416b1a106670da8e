// WASI has no signals: an engine just stops the program.
#include "platform/Process.h"
#include "platform/Stack.h"

#include <cstdlib>

// Debian builds its libraries for WASI with a stack protector, but leaves these two out.
// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming)
extern "C" {
uintptr_t __stack_chk_guard = 0x0A0DFF00;
void __stack_chk_fail() { __builtin_trap(); }
}
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)

namespace setlan::rt::platform {

const char *environment(const char *Name) { return std::getenv(Name); }

const char *userLocale() { return nullptr; }

void exitAtOnce(int Status) { std::_Exit(Status); }

void handleSignals(void (*)()) {}

Uninterrupted::Uninterrupted() {}  // NOLINT(modernize-use-equals-default)
Uninterrupted::~Uninterrupted() {} // NOLINT(modernize-use-equals-default)

/// The engine's stack cannot be replaced. Deep recursion uses base/Frames.cpp instead.
bool callOnLargeStack(void (*Entry)(), uintptr_t &) {
  Entry();
  return true;
}

} // namespace setlan::rt::platform
