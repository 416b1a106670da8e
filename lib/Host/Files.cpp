#include "Host/Files.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/raw_ostream.h"

#include <climits>
#include <csignal>
#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

namespace setlan::host {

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

namespace {

/// While one of these exists, signals wait.
class SignalsBlocked {
public:
  SignalsBlocked() {
    sigset_t All;
    sigfillset(&All);
    pthread_sigmask(SIG_BLOCK, &All, &Before);
  }
  ~SignalsBlocked() { pthread_sigmask(SIG_SETMASK, &Before, nullptr); }

private:
  sigset_t Before;
};

} // namespace

/// The new file gets the owner and the permissions of `Old`, if that is given.
static std::error_code replaceFile(StringRef Path, StringRef Bytes, unsigned Mode,
                                   const fs::file_status *Old = nullptr) {
  SignalsBlocked WhileTemporaryExists;

  // The name is made apart from the directory, whose own '%' must stay.
  llvm::SmallString<128> Name;
  fs::createUniquePath(".setlanc-%%%%%%%%%%%%", Name, /*MakeAbsolute=*/false);
  llvm::SmallString<128> Temporary = llvm::sys::path::parent_path(Path);
  llvm::sys::path::append(Temporary, Name);
  int Descriptor = -1;
  if (std::error_code Problem =
          fs::openFileForWrite(Temporary, Descriptor, fs::CD_CreateNew, fs::OF_None, Mode))
    return Problem;
  if (Old) {
    // Only root may give a file away, and some file systems have no permissions.
    std::ignore = fs::changeFileOwnership(Descriptor, Old->getUser(), Old->getGroup());
    std::ignore = fs::setPermissions(Descriptor, Old->permissions());
  }
  std::error_code Problem = writeTo(Descriptor, Bytes, /*Close=*/true);
  if (!Problem)
    Problem = fs::rename(Temporary, Path);
  if (Problem)
    std::ignore = fs::remove(Temporary);
  return Problem;
}

/// The directory that holds `Path`, with every link in it followed.
static std::string realDirectoryOf(const Twine &Path) {
  llvm::SmallString<128> Directory;
  Path.toVector(Directory);
  llvm::sys::path::remove_filename(Directory);
  llvm::SmallString<128> Real;
  return fs::real_path(Directory.empty() ? "." : Directory.str(), Real) ? "" : std::string(Real);
}

/// A link in /proc, such as the one behind /dev/stdout, stands for a file that some
/// process has open. That file is added to, as the process itself would do.
static std::error_code writeToOpenFile(StringRef Link, StringRef Bytes, bool IsExecutable) {
  int Descriptor = -1;
  std::string Directory = realDirectoryOf(Link);
  bool IsOurs = (Directory == realDirectoryOf("/proc/self/fd/0") ||
                 Directory == realDirectoryOf("/proc/thread-self/fd/0")) &&
                llvm::to_integer(llvm::sys::path::filename(Link), Descriptor);
  if (!IsOurs)
    if (std::error_code Problem =
            fs::openFileForWrite(Link, Descriptor, fs::CD_OpenExisting, fs::OF_Append))
      return Problem;
  // After `setlanc -o /dev/stdout > program`, the new file should run.
  if (struct stat File = {};
      IsExecutable && fstat(Descriptor, &File) == 0 && S_ISREG(File.st_mode) && File.st_size == 0)
    fchmod(Descriptor, File.st_mode | (File.st_mode & 0444) >> 2);
  return writeTo(Descriptor, Bytes, /*Close=*/!IsOurs);
}

static std::error_code writeFollowingLinks(std::string Path, StringRef Bytes, bool IsExecutable) {
  constexpr int MostLinks = 40; // As in Linux.
  for (int Followed = 0; Followed <= MostLinks; ++Followed) {
    char Text[PATH_MAX];
    ssize_t Length = readlink(Path.c_str(), Text, sizeof(Text));
    if (Length >= 0 && StringRef(realDirectoryOf(Path)).starts_with("/proc/"))
      return writeToOpenFile(Path, Bytes, IsExecutable);
    if (Length >= 0) {
      StringRef Target(Text, Length);
      Path = Target.starts_with("/") ? Target.str() : (realDirectoryOf(Path) + "/" + Target).str();
      continue;
    }
    if (!fs::exists(Path) || fs::is_regular_file(Path))
      return replaceFile(Path, Bytes, IsExecutable ? 0777 : 0666);
    // A device or a pipe is written to, never replaced; a directory fails to open.
    int Descriptor = -1;
    std::error_code Problem = fs::openFileForWrite(Path, Descriptor, fs::CD_OpenExisting);
    return Problem ? Problem : writeTo(Descriptor, Bytes, /*Close=*/true);
  }
  return std::make_error_code(std::errc::too_many_symbolic_link_levels);
}

llvm::Error writeFile(StringRef Path, StringRef Bytes, bool IsExecutable) {
  return llvm::errorCodeToError(Path == "-" ? writeTo(STDOUT_FILENO, Bytes, /*Close=*/false)
                                            : writeFollowingLinks(Path.str(), Bytes, IsExecutable));
}

llvm::Error rewriteFile(StringRef Path, StringRef Bytes) {
  llvm::SmallString<128> Real;
  fs::file_status Old;
  std::error_code Problem = fs::real_path(Path, Real);
  if (!Problem)
    Problem = fs::status(Real, Old);
  if (!Problem && !fs::is_regular_file(Old))
    Problem = std::make_error_code(std::errc::operation_not_supported);
  if (!Problem)
    Problem = fs::access(Real, fs::AccessMode::Write);
  return llvm::errorCodeToError(Problem ? Problem : replaceFile(Real, Bytes, 0600, &Old));
}

bool waitForInput(std::chrono::milliseconds Patience) {
  pollfd Input = {.fd = STDIN_FILENO, .events = POLLIN};
  return poll(&Input, 1, static_cast<int>(Patience.count())) > 0;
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
  return contents();
}

llvm::Expected<std::string> MemoryFile::contents() const {
  std::string Bytes(lseek(Descriptor, 0, SEEK_END), 0);
  if (llvm::Error Failure =
          fs::readNativeFileSlice(Descriptor, {Bytes.data(), Bytes.size()}, 0).takeError())
    return Failure;
  return Bytes;
}

} // namespace setlan::host
