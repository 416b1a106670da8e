// The process's environment, and how it ends: by its own choice, or by a signal such as Ctrl-C's.
#pragma once

namespace setlan::rt::platform {

/// The value of an environment variable, or null.
const char *environment(const char *Name);

/// What stands for `LANG` where that is not set, or null.
const char *userLocale();

/// What a shell reports for SIGPIPE. Where there are no signals, a closed pipe gives this status.
constexpr int KilledByClosedPipe = 141;

/// Ends the process, and runs nothing more.
[[noreturn]] void exitAtOnce(int Status);

/// From now on, a signal that ends the process calls `LastWords` first. The process
/// still dies by that signal, so that a shell sees what happened. `LastWords` may
/// interrupt any code, and gets two seconds.
void handleSignals(void (*LastWords)());

/// While one of these exists, `LastWords` waits.
class Uninterrupted {
public:
  Uninterrupted();
  Uninterrupted(const Uninterrupted &) = delete;
  Uninterrupted &operator=(const Uninterrupted &) = delete;
  ~Uninterrupted();
};

} // namespace setlan::rt::platform
