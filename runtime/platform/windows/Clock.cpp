// Windows has no signals, so the ticks come from a thread of their own.
#include "platform/Clock.h"

#include <windows.h>

namespace setlan::rt::platform {

static HANDLE ProgramThread;
static void (*OnTick)();

static DWORD sendTicks(void *) {
  for (ULONG64 Before = 0, Cycles = 0;; Before = Cycles) {
    Sleep(1);
    // A program that waits for input uses no cycles.
    if (!QueryThreadCycleTime(ProgramThread, &Cycles) || Cycles != Before)
      OnTick();
  }
}

void startTicks(void (*Tick)()) {
  OnTick = Tick;
  ProgramThread = OpenThread(THREAD_QUERY_INFORMATION, FALSE, GetCurrentThreadId());
  CreateThread(nullptr, 0, sendTicks, nullptr, 0, nullptr);
}

int64_t nanoseconds() {
  LARGE_INTEGER Count;
  LARGE_INTEGER PerSecond;
  QueryPerformanceCounter(&Count);
  QueryPerformanceFrequency(&PerSecond);
  return static_cast<int64_t>(static_cast<double>(Count.QuadPart) * 1e9 /
                              static_cast<double>(PerSecond.QuadPart));
}

} // namespace setlan::rt::platform
