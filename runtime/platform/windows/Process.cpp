// Windows has no signals. It calls the handler of Ctrl-C on a new thread, which stops the program's
// own thread, and so sees what a signal handler would.
#include "platform/Process.h"

#include <atomic>
#include <cstdlib>
#include <windows.h>

namespace setlan::rt::platform {

static HANDLE ProgramThread;
static void (*BeforeDying)();
static std::atomic<bool> MustWait;
static std::atomic<bool> IsAwaited;

const char *environment(const char *Name) { return std::getenv(Name); }

const char *userLocale() {
  return PRIMARYLANGID(GetUserDefaultUILanguage()) == LANG_SPANISH ? "es" : "en";
}

void exitAtOnce(int Status) {
  TerminateProcess(GetCurrentProcess(), Status);
  __builtin_trap();
}

/// By this code a shell sees what happened.
[[noreturn]] static void die() { exitAtOnce(static_cast<int>(STATUS_CONTROL_C_EXIT)); }

static void stopProgram() {
  SuspendThread(ProgramThread);
  // That only asks. Reading the registers waits until the thread has stopped.
  CONTEXT Registers = {.ContextFlags = CONTEXT_CONTROL};
  GetThreadContext(ProgramThread, &Registers);
}

static DWORD dieSoon(void *) {
  Sleep(2000);
  die();
}

static BOOL onConsoleEvent(DWORD) {
  static std::atomic<bool> IsDying;
  if (IsDying.exchange(true))
    return TRUE;
  // A pipe that nobody reads must not keep us alive.
  CreateThread(nullptr, 0, dieSoon, nullptr, 0, nullptr);
  stopProgram();
  if (MustWait) {
    IsAwaited = true;
    ResumeThread(ProgramThread);
    Sleep(INFINITE);
  }
  BeforeDying();
  die();
}

void handleSignals(void (*LastWords)()) {
  BeforeDying = LastWords;
  ProgramThread =
      OpenThread(THREAD_SUSPEND_RESUME | THREAD_GET_CONTEXT, FALSE, GetCurrentThreadId());
  SetConsoleCtrlHandler(onConsoleEvent, TRUE);
}

Uninterrupted::Uninterrupted() { MustWait = true; }

Uninterrupted::~Uninterrupted() {
  MustWait = false;
  if (!IsAwaited)
    return;
  BeforeDying();
  die();
}

} // namespace setlan::rt::platform
