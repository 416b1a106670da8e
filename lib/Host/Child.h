// Another program, run within limits, with its three streams in memory.
#pragma once

#include "Host/Files.h"

#include <optional>
#include <vector>

namespace setlan::host {

struct ChildLimits {
  size_t MemoryBytes;
  size_t OutputBytes;
};

/// Stops the program, if it still runs, when it is destroyed or this process dies.
class Child {
public:
  /// The first of `Command` is the program's path. Its environment is empty.
  static llvm::Expected<std::unique_ptr<Child>> start(ArrayRef<std::string> Command,
                                                      StringRef Input, ChildLimits Limits);
  ~Child();

  /// Nothing while it runs. After a signal, 128 plus its number, as in a shell.
  std::optional<int> exitCode();

  /// From now on it gets only the time that other programs leave over.
  void giveWay() const;

  const MemoryFile Output;
  const MemoryFile Errors;

private:
  Child(int Process, MemoryFile Output, MemoryFile Errors)
      : Output(std::move(Output)), Errors(std::move(Errors)), Process(Process) {}

  int Process;
  std::optional<int> ExitCode;
};

} // namespace setlan::host
