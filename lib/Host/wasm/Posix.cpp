// The calls by which LLVM and LLD look at files. They stand in for those of Emscripten's C library,
// which would keep a file system of their own.
#include "Host/wasm/Engine.h"

#include <cerrno>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

using namespace setlan::host;

/// The C library's way to report a failure.
static int withErrno(int Result) {
  if (Result >= 0)
    return Result;
  errno = -Result;
  return -1;
}

/// All writing goes through Host/Files.h.
int open(const char *Path, int Flags, ...) {
  return withErrno((Flags & O_ACCMODE) == O_RDONLY ? engine::openFile(Path) : -EROFS);
}

/// LLVM reads a pipe from its start to its end, and never seeks in it or maps it.
int fstat(int, struct stat *Status) {
  *Status = {};
  Status->st_mode = S_IFIFO;
  return 0;
}

/// Enough to tell whether two names are of one file.
int stat(const char *Path, struct stat *Status) {
  engine::FileIdentity Identity = {};
  int Result = engine::identifyFile(Path, &Identity);
  *Status = {};
  Status->st_mode = S_IFIFO;
  Status->st_dev = Identity.Device;
  Status->st_ino = Identity.Number;
  return withErrno(Result);
}

int access(const char *Path, int) {
  engine::FileIdentity Unused = {};
  return withErrno(engine::identifyFile(Path, &Unused));
}

char *getcwd(char *Path, size_t Room) {
  return withErrno(engine::currentDirectory(Path, Room)) < 0 ? nullptr : Path;
}
