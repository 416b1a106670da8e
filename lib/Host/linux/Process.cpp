#include "Host/Process.h"

#include "Basic/Sentence.h"
#include "Host/LastWords.h"
#include "Host/linux/Signals.h"
#include "Sanitizer.h"

#include "llvm/Support/Alignment.h"

#include <csignal>
#include <malloc.h>
#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

namespace setlan::host {

constexpr size_t Mebibyte = size_t{1} << 20;

static LastWords NoStack;
static LastWords Blame;

constexpr int CrashSignals[] = {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT, SIGTRAP};
static struct sigaction UsualFaultAction;

void blameCrashesOn(int Status, std::function<std::string(StringRef)> Describe) {
  Blame = blameFatalErrorsOn(Status, std::move(Describe));
  struct sigaction Catch = {};
  Catch.sa_handler = [](int) { exitSaying(Blame); };
  Catch.sa_flags = SA_ONSTACK;
  for (int Signal : CrashSignals)
    sigaction(Signal, &Catch, nullptr);
  UsualFaultAction = Catch;
}

void stopBlamingCrashes() {
  if (!Blame.Message.empty())
    for (int Signal : CrashSignals)
      std::signal(Signal, SIG_DFL);
}

/// Page faults are a large part of compiling a small program, so the heap starts
/// as one stretch of huge pages, and is never given back piecemeal.
static void prepareHeap() {
  constexpr int Bytes = 16 * Mebibyte;
  mallopt(M_ARENA_MAX, 1);
  mallopt(M_MMAP_THRESHOLD, Bytes);
  mallopt(M_TOP_PAD, Bytes);
  mallopt(M_TRIM_THRESHOLD, 4 * Bytes);
  void *volatile Stretch = std::malloc(Bytes / 2);
  size_t ToNextPage = llvm::offsetToAlignedAddr(Stretch, llvm::Align(getpagesize()));
  madvise(static_cast<char *>(Stretch) + ToNextPage, Bytes, MADV_HUGEPAGE);
  std::free(Stretch);
}

void prepareProcess() {
  watchMemory();
  std::signal(SIGXFSZ, SIG_IGN);
  prepareHeap();
}

/// The lowest part of the large stack, which may not be touched.
static char *Guard;
constexpr size_t GuardBytes = Mebibyte;

static void onFault(int, siginfo_t *Fault, void *) {
  if (auto *At = static_cast<char *>(Fault->si_addr); At >= Guard && At < Guard + GuardBytes)
    exitSaying(NoStack);
  // Any other fault happens again on return, and is then handled as usual.
  sigaction(SIGSEGV, &UsualFaultAction, nullptr);
}

static void *runWatched(void *Work) {
  // The handler needs a stack of its own, since it runs when the other is full.
  static char Spare[1 << 16];
  stack_t ForHandler = {.ss_sp = Spare, .ss_flags = 0, .ss_size = sizeof(Spare)};
  if (!IsSanitized) // The sanitizer has installed its own.
    sigaltstack(&ForHandler, nullptr);
  struct sigaction Watch = {};
  Watch.sa_sigaction = onFault;
  Watch.sa_flags = SA_SIGINFO | SA_ONSTACK;
  sigaction(SIGSEGV, &Watch, &UsualFaultAction);
  (*static_cast<llvm::function_ref<void()> *>(Work))();
  sigaction(SIGSEGV, &UsualFaultAction, nullptr);
  return nullptr;
}

/// Returns false if the system refuses a stack of this size.
static bool tryOnStack(size_t Bytes, llvm::function_ref<void()> Work) {
  void *Stack = mmap(nullptr, Bytes, PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
  if (Stack == MAP_FAILED)
    return false;
  Guard = static_cast<char *>(Stack);
  mprotect(Guard, GuardBytes, PROT_NONE);
  pthread_attr_t Attributes;
  pthread_attr_init(&Attributes);
  pthread_attr_setstack(&Attributes, Guard + GuardBytes, Bytes - GuardBytes);
  pthread_t Thread = {};
  bool Started = pthread_create(&Thread, &Attributes, runWatched, &Work) == 0;
  if (Started) {
    SignalsBlocked LeftToTheWorker; // It knows when a file is half written.
    pthread_join(Thread, nullptr);
  }
  pthread_attr_destroy(&Attributes);
  munmap(Stack, Bytes);
  return Started;
}

void runOnLargeStack(llvm::function_ref<void()> Work) {
  NoStack.Message = "error: " +
                    tr("the compiler ran out of stack; raise 'ulimit -v' and 'ulimit -d', or "
                       "shorten the longest expression")
                        .str() +
                    "\n";
  size_t Mebibytes = 1024;
  // A mapped stack counts against `ulimit -v` and `-d`. Leave most to the heap.
  for (int Resource : {RLIMIT_AS, RLIMIT_DATA})
    if (rlimit Limit = {}; getrlimit(Resource, &Limit) == 0)
      Mebibytes = std::min<size_t>(Mebibytes, Limit.rlim_cur / 8 / Mebibyte);
  for (; Mebibytes >= 4; Mebibytes /= 2)
    if (tryOnStack(Mebibytes * Mebibyte, Work))
      return;
  Work(); // Not even a thread can be had, so the ordinary stack must do.
}

void exitQuickly(int Status) {
  if (IsSanitized) // The leak checker runs on the slow way out.
    std::exit(Status);
  _exit(Status);
}

} // namespace setlan::host
