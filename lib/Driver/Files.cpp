#include "Driver/Files.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/raw_ostream.h"

#include <csignal>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

namespace setlan::driver {

namespace fs = llvm::sys::fs;

static std::error_code writeTo(int Descriptor, StringRef Bytes, bool Close) {
  llvm::raw_fd_ostream Out(Descriptor, Close, /*unbuffered=*/true);
  Out << Bytes;
  if (Close)
    Out.close();
  std::error_code Problem = Out.error();
  Out.clear_error();
  return Problem;
}

static std::error_code replaceFile(StringRef Path, StringRef Bytes, unsigned Mode) {
  // An interrupt waits for the moment that the temporary file exists.
  sigset_t All;
  sigset_t Before;
  sigfillset(&All);
  pthread_sigmask(SIG_BLOCK, &All, &Before);
  llvm::scope_exit Unblock([&] { pthread_sigmask(SIG_SETMASK, &Before, nullptr); });

  // The name is made apart from the directory, whose own '%' must stay.
  llvm::SmallString<128> Name;
  fs::createUniquePath(".setlanc-%%%%%%%%%%%%", Name, /*MakeAbsolute=*/false);
  llvm::SmallString<128> Temporary = llvm::sys::path::parent_path(Path);
  llvm::sys::path::append(Temporary, Name);
  int Descriptor = -1;
  if (std::error_code Problem =
          fs::openFileForWrite(Temporary, Descriptor, fs::CD_CreateNew, fs::OF_None, Mode))
    return Problem;
  std::error_code Problem = writeTo(Descriptor, Bytes, /*Close=*/true);
  if (!Problem)
    Problem = fs::rename(Temporary, Path);
  if (Problem)
    std::ignore = fs::remove(Temporary);
  return Problem;
}

llvm::Error writeFile(StringRef Path, StringRef Bytes, bool IsExecutable) {
  if (Path == "-")
    return llvm::errorCodeToError(writeTo(STDOUT_FILENO, Bytes, /*Close=*/false));
  // A device or a pipe is written to, never replaced; a directory fails to open.
  if (fs::exists(Path) && !fs::is_regular_file(Path)) {
    int Descriptor = -1;
    std::error_code Problem = fs::openFileForWrite(Path, Descriptor, fs::CD_OpenExisting);
    return llvm::errorCodeToError(Problem ? Problem : writeTo(Descriptor, Bytes, /*Close=*/true));
  }
  llvm::SmallString<128> Target;
  bool Exists = !fs::real_path(Path, Target);
  return llvm::errorCodeToError(
      replaceFile(Exists ? Target.str() : Path, Bytes, IsExecutable ? 0777 : 0666));
}

static int duplicate(int Descriptor) {
  return fcntl(Descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
}

llvm::Expected<MemoryFile> MemoryFile::create(StringRef Bytes) {
  // Above the standard streams, even if one of those is closed.
  MemoryFile Lowest(memfd_create("setlan", MFD_CLOEXEC));
  MemoryFile File(Lowest.Descriptor < 0 ? -1 : duplicate(Lowest.Descriptor));
  if (std::error_code Problem = File.Descriptor < 0
                                    ? llvm::errnoAsErrorCode()
                                    : writeTo(File.Descriptor, Bytes, /*Close=*/false))
    return llvm::errorCodeToError(Problem);
  return File;
}

MemoryFile::~MemoryFile() {
  if (Descriptor >= 0)
    close(Descriptor);
}

std::string MemoryFile::path() const { return "/proc/self/fd/" + std::to_string(Descriptor); }

llvm::Expected<std::string> MemoryFile::captureOutput(llvm::function_ref<void()> Writer) const {
  MemoryFile Saved(duplicate(STDOUT_FILENO));
  dup2(Descriptor, STDOUT_FILENO);
  Writer();
  llvm::outs().flush();
  if (dup2(Saved.Descriptor, STDOUT_FILENO) < 0)
    close(STDOUT_FILENO);
  std::error_code Problem = llvm::outs().error();
  llvm::outs().clear_error();
  if (Problem)
    return llvm::errorCodeToError(Problem);
  std::string Bytes(lseek(Descriptor, 0, SEEK_END), 0);
  if (llvm::Error Failure =
          fs::readNativeFileSlice(Descriptor, {Bytes.data(), Bytes.size()}, 0).takeError())
    return Failure;
  return Bytes;
}

} // namespace setlan::driver
