#include "Host/Child.h"

#include "Sanitizer.h"

#include <csignal>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace setlan::host {

static void limit(int Resource, size_t Most) {
  rlimit Limit = {.rlim_cur = Most, .rlim_max = Most};
  setrlimit(Resource, &Limit);
}

/// Runs in the new process, and turns it into the program.
[[noreturn]] static void become(ArrayRef<char *> Arguments, ArrayRef<int> Streams,
                                ChildLimits Limits) {
  constexpr int CannotRun = 127; // As in a shell.
  // In a group of its own, one call reaches all its threads.
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  for (auto [Number, Stream] : llvm::enumerate(Streams))
    dup2(Stream, static_cast<int>(Number));
  if (!IsSanitized) // The sanitizer reserves terabytes.
    limit(RLIMIT_AS, Limits.MemoryBytes);
  limit(RLIMIT_FSIZE, Limits.OutputBytes);
  limit(RLIMIT_CORE, 0);
  char *NoVariables[] = {nullptr};
  // Debug information names the current directory, which is nobody else's business.
  if (chdir("/") == 0)
    execve(Arguments.front(), Arguments.data(), NoVariables);
  _exit(CannotRun);
}

/// Whoever started us may have left SIGCHLD ignored. The system would then forget each child as
/// it ends, with its exit code.
static void keepExitCodes() {
  struct sigaction Current = {};
  sigaction(SIGCHLD, nullptr, &Current);
  if (Current.sa_handler == SIG_IGN)
    std::signal(SIGCHLD, SIG_DFL);
}

llvm::Expected<std::unique_ptr<Child>> Child::start(ArrayRef<std::string> Command, StringRef Input,
                                                    ChildLimits Limits) {
  llvm::Expected<MemoryFile> In = MemoryFile::create(Input);
  if (!In)
    return In.takeError();
  llvm::Expected<MemoryFile> Out = MemoryFile::create("");
  if (!Out)
    return Out.takeError();
  llvm::Expected<MemoryFile> Errors = MemoryFile::create("");
  if (!Errors)
    return Errors.takeError();
  lseek(In->descriptor(), 0, SEEK_SET);

  std::vector<char *> Arguments;
  for (const std::string &Word : Command)
    Arguments.push_back(const_cast<char *>(Word.c_str()));
  Arguments.push_back(nullptr);
  keepExitCodes();
  int Process = fork();
  if (Process < 0)
    return llvm::errorCodeToError(llvm::errnoAsErrorCode());
  if (Process == 0)
    become(Arguments, {In->descriptor(), Out->descriptor(), Errors->descriptor()}, Limits);
  setpgid(Process, Process); // Whichever of the two runs first.
  return std::unique_ptr<Child>(new Child(Process, std::move(*Out), std::move(*Errors)));
}

Child::~Child() {
  if (ExitCode)
    return;
  kill(Process, SIGKILL);
  waitpid(Process, nullptr, 0);
}

std::optional<int> Child::exitCode() {
  if (int Status = 0; !ExitCode && waitpid(Process, &Status, WNOHANG) == Process)
    ExitCode = WIFEXITED(Status) ? WEXITSTATUS(Status) : 128 + WTERMSIG(Status);
  return ExitCode;
}

void Child::giveWay() const {
  constexpr int LowestPriority = 19;
  setpriority(PRIO_PGRP, Process, LowestPriority);
}

} // namespace setlan::host
