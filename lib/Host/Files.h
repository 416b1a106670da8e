// Writing results so that a failure or an interrupt leaves nothing half done.
#pragma once

#include "Basic/LLVM.h"

#include "llvm/Support/Error.h"

#include <chrono>

namespace setlan::host {

/// A name by which `writeFile` reaches standard output as it would a file.
extern const StringRef PathOfStandardOutput;

/// Replaces the file at `Path` in one step, or leaves it as it was. "-" is
/// standard output, and a link is followed. An error says only why not.
llvm::Error writeFile(StringRef Path, StringRef Bytes, bool IsExecutable = false);

/// Changes the contents of a regular file, and nothing else: not its owner, its group, its
/// permissions or its hard links. That takes one step wherever a new file can stand for the old.
llvm::Error rewriteFile(StringRef Path, StringRef Bytes);

/// Whether standard input has something to read, or gets it within this time.
bool waitForInput(std::chrono::milliseconds Patience);

/// A file that exists only in this process's memory.
class MemoryFile {
public:
  static llvm::Expected<MemoryFile> create(StringRef Bytes);
  MemoryFile(MemoryFile &&Other) noexcept : Descriptor(std::exchange(Other.Descriptor, -1)) {}
  ~MemoryFile();

  std::string path() const;
  int descriptor() const { return Descriptor; }
  llvm::Expected<std::string> contents() const;

  /// Runs `Writer` with this file as standard output, and returns its contents.
  llvm::Expected<std::string> captureOutput(llvm::function_ref<void()> Writer) const;

private:
  explicit MemoryFile(int Descriptor) : Descriptor(Descriptor) {}
  int Descriptor;
};

} // namespace setlan::host
