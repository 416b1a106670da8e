#include "Host/Files.h"

#include "Basic/Limits.h"
#include "Basic/Source.h"
#include "Basic/Translate.h"
#include "Host/wasm/Engine.h"

#include "llvm/Support/raw_ostream.h"

#include <climits>
#include <unistd.h>

namespace setlan::host {

const StringRef PathOfStandardOutput = "/dev/stdout";

static llvm::Error errorFor(int Result) {
  return llvm::errorCodeToError(std::error_code(std::max(-Result, 0), std::generic_category()));
}

static llvm::Error writeToStandardOutput(StringRef Bytes) {
  while (!Bytes.empty()) {
    ssize_t Written = write(STDOUT_FILENO, Bytes.data(), Bytes.size());
    if (Written < 0)
      return errorFor(-errno);
    Bytes = Bytes.drop_front(Written);
  }
  return llvm::Error::success();
}

llvm::Error writeFile(StringRef Path, StringRef Bytes, bool IsExecutable) {
  if (Path == "-" || Path == PathOfStandardOutput)
    return writeToStandardOutput(Bytes);
  return errorFor(
      engine::replaceFile(Path.str().c_str(), Bytes.data(), Bytes.size(), IsExecutable));
}

llvm::Error rewriteFile(StringRef Path, StringRef Bytes) {
  char Copy[PATH_MAX] = "";
  llvm::Error Problem = errorFor(
      engine::rewriteInPlace(Path.str().c_str(), Bytes.data(), Bytes.size(), Copy, sizeof(Copy)));
  if (!Problem || StringRef(Copy).empty())
    return Problem;
  return makeError(
      tr("{0}; the whole text is in '{1}'", reasonFor(std::move(Problem)), StringRef(Copy)));
}

llvm::Expected<MemoryFile> MemoryFile::create(StringRef Bytes) {
  return MemoryFile(engine::createMemoryFile(Bytes.data(), Bytes.size()));
}

MemoryFile::~MemoryFile() {
  if (Descriptor >= 0)
    close(Descriptor);
}

std::string MemoryFile::path() const { return "/dev/fd/" + std::to_string(Descriptor); }

llvm::Expected<std::string> MemoryFile::contents() const {
  return readBytes(path(), MaxGeneratedBytes);
}

llvm::Expected<std::string> MemoryFile::captureOutput(llvm::function_ref<void()> Writer) const {
  engine::swapDescriptors(Descriptor, STDOUT_FILENO);
  Writer();
  llvm::outs().flush();
  engine::swapDescriptors(Descriptor, STDOUT_FILENO);
  return contents();
}

} // namespace setlan::host
