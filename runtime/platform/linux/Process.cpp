#include "platform/Process.h"

#include <atomic>
#include <csignal>
#include <initializer_list>
#include <unistd.h>

namespace setlan::rt::platform {

static void (*BeforeDying)();
static std::atomic<int> FatalSignal;
static std::atomic<bool> MustWait;

/// glibc's `getenv` compares with vector code, which it chooses without testing for all that it
/// uses.
const char *environment(const char *Name) {
  for (char **Entry = environ; Entry && *Entry; ++Entry) {
    size_t Same = 0;
    while (Name[Same] != 0 && Name[Same] == (*Entry)[Same])
      ++Same;
    if (Name[Same] == 0 && (*Entry)[Same] == '=')
      return *Entry + Same + 1;
  }
  return nullptr;
}

const char *userLocale() { return nullptr; }

void exitAtOnce(int Status) { _exit(Status); }

static void setHandler(int Signal, void (*Handler)(int)) {
  struct sigaction Action = {};
  Action.sa_handler = Handler;
  Action.sa_flags = SA_NODEFER; // So that a handler can raise its own signal.
  sigaction(Signal, &Action, nullptr);
}

[[noreturn]] static void die() {
  setHandler(FatalSignal, SIG_DFL);
  std::raise(FatalSignal);
  _exit(128 + FatalSignal); // The first process of a container survives that.
}

static void onFatalSignal(int Signal) {
  if (FatalSignal != 0)
    return;
  FatalSignal = Signal;
  // A pipe that nobody reads must neither keep us alive nor change how we die.
  setHandler(SIGPIPE, SIG_IGN);
  setHandler(SIGALRM, [](int) { die(); });
  alarm(2);
  if (MustWait)
    return;
  BeforeDying();
  die();
}

void handleSignals(void (*LastWords)()) {
  BeforeDying = LastWords;
  for (int Signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGALRM, SIGXCPU}) {
    // What was ignored on purpose, as `nohup` does, stays ignored.
    struct sigaction Inherited = {};
    if (sigaction(Signal, nullptr, &Inherited) == 0 && Inherited.sa_handler != SIG_IGN)
      setHandler(Signal, onFatalSignal);
  }
  // A closed pipe ends the program quietly; a file size limit is an error.
  setHandler(SIGPIPE, SIG_DFL);
  setHandler(SIGXFSZ, SIG_IGN);
}

Uninterrupted::Uninterrupted() { MustWait = true; }

Uninterrupted::~Uninterrupted() {
  MustWait = false;
  if (FatalSignal == 0)
    return;
  BeforeDying();
  die();
}

} // namespace setlan::rt::platform
