#include "Host/Files.h"

#include "Basic/Translate.h"
#include "Host/linux/Signals.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/raw_ostream.h"

#include <climits>
#include <fcntl.h>
#include <map>
#include <poll.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

namespace setlan::host {

namespace fs = llvm::sys::fs;

const StringRef PathOfStandardOutput = "/proc/self/fd/1";

static std::error_code writeTo(int Descriptor, StringRef Bytes, bool Close) {
  llvm::raw_fd_ostream Out(Descriptor, Close, /*unbuffered=*/true);
  Out << Bytes;
  if (Close)
    Out.close();
  std::error_code Problem = Out.error();
  Out.clear_error();
  return Problem;
}

/// Makes a new file in the directory of `Path`, and returns its name. It gets the owner and the
/// permissions of `Like`, if that is given and the system allows it.
static llvm::ErrorOr<std::string> writeBeside(StringRef Path, StringRef Bytes, unsigned Mode,
                                              const fs::file_status *Like = nullptr) {
  // The name is made apart from the directory, whose own '%' must stay.
  llvm::SmallString<128> Name;
  fs::createUniquePath(".setlanc-%%%%%%%%%%%%", Name, /*MakeAbsolute=*/false);
  llvm::SmallString<128> Temporary = llvm::sys::path::parent_path(Path);
  llvm::sys::path::append(Temporary, Name);
  int Descriptor = -1;
  if (std::error_code Problem =
          fs::openFileForWrite(Temporary, Descriptor, fs::CD_CreateNew, fs::OF_None, Mode))
    return Problem;
  // Only root may give a file away, and some file systems have no permissions.
  if (Like && !fs::changeFileOwnership(Descriptor, Like->getUser(), Like->getGroup()))
    std::ignore = fs::setPermissions(Descriptor, Like->permissions());
  if (std::error_code Problem = writeTo(Descriptor, Bytes, /*Close=*/true)) {
    std::ignore = fs::remove(Temporary);
    return Problem;
  }
  return Temporary.str().str();
}

static std::error_code moveOver(StringRef Temporary, StringRef Path) {
  std::error_code Problem = fs::rename(Temporary, Path);
  if (Problem)
    std::ignore = fs::remove(Temporary);
  return Problem;
}

static std::error_code replaceFile(StringRef Path, StringRef Bytes, unsigned Mode) {
  SignalsBlocked WhileTemporaryExists;
  llvm::ErrorOr<std::string> Temporary = writeBeside(Path, Bytes, Mode);
  return Temporary ? moveOver(*Temporary, Path) : Temporary.getError();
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

/// The names and values of a file's extended attributes. Its access control list is one.
static std::map<std::string, std::string> attributesOf(const std::string &Path) {
  std::string Names(XATTR_LIST_MAX, 0);
  Names.resize(std::max<ssize_t>(listxattr(Path.c_str(), Names.data(), Names.size()), 0));
  std::map<std::string, std::string> Attributes;
  for (size_t At = 0; At < Names.size(); At = Names.find('\0', At) + 1) {
    std::string Value(XATTR_SIZE_MAX, 0);
    ssize_t Length = getxattr(Path.c_str(), &Names[At], Value.data(), Value.size());
    Attributes[&Names[At]] = Value.substr(0, std::max<ssize_t>(Length, 0));
  }
  return Attributes;
}

/// Whether moving `New` over `Old` would change nothing but the contents.
static bool canStandFor(const std::string &New, const std::string &Old) {
  fs::file_status Ours;
  fs::file_status Theirs;
  if (fs::status(New, Ours) || fs::status(Old, Theirs))
    return false;
  return Theirs.getLinkCount() == 1 && Ours.getUser() == Theirs.getUser() &&
         Ours.getGroup() == Theirs.getGroup() && Ours.permissions() == Theirs.permissions() &&
         attributesOf(New) == attributesOf(Old);
}

/// Gives the file another size, and takes the room for it. After a failure the file is as it was.
static std::error_code resize(int Descriptor, size_t OldSize, StringRef Bytes) {
  if (Bytes.size() <= OldSize)
    return fs::resize_file(Descriptor, Bytes.size());
  lseek(Descriptor, 0, SEEK_END);
  std::error_code Problem = writeTo(Descriptor, Bytes.drop_front(OldSize), /*Close=*/false);
  if (Problem)
    std::ignore = fs::resize_file(Descriptor, OldSize);
  lseek(Descriptor, 0, SEEK_SET);
  return Problem;
}

/// Writes into the file itself. That takes more than one step, so `Copy`, which holds `Bytes`,
/// is removed only when the file is whole.
static llvm::Error overwrite(StringRef Path, size_t OldSize, StringRef Bytes, StringRef Copy) {
  int Descriptor = -1;
  std::error_code Problem = fs::openFileForWrite(Path, Descriptor, fs::CD_OpenExisting);
  if (!Problem)
    Problem = resize(Descriptor, OldSize, Bytes);
  if (Problem)
    close(Descriptor);
  else if (std::error_code Damage = writeTo(Descriptor, Bytes, /*Close=*/true))
    return makeError(
        tr("{0}; the whole text is in '{1}'", reasonFor(llvm::errorCodeToError(Damage)), Copy));
  std::ignore = fs::remove(Copy);
  return llvm::errorCodeToError(Problem);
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
  if (Problem)
    return llvm::errorCodeToError(Problem);

  SignalsBlocked WhileTemporaryExists;
  llvm::ErrorOr<std::string> Temporary = writeBeside(Real, Bytes, 0600, &Old);
  if (!Temporary)
    return llvm::errorCodeToError(Temporary.getError());
  if (canStandFor(*Temporary, Real.str().str()))
    return llvm::errorCodeToError(moveOver(*Temporary, Real));
  return overwrite(Real, Old.getSize(), Bytes, *Temporary);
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
