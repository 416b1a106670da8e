#include "Host/LastWords.h"

#include "Basic/Sentence.h"

#include "llvm/Support/ErrorHandling.h"

#include <unistd.h>

namespace setlan::host {

static LastWords NoMemory;
static std::function<std::string(StringRef)> DescribeBlame;

void exitSaying(const LastWords &Words) {
  std::ignore = write(STDERR_FILENO, Words.Message.data(), Words.Message.size());
  _exit(Words.Status);
}

[[noreturn]] static void exitOutOfMemory() { exitSaying(NoMemory); }

void watchMemory() {
  NoMemory.Message = "error: " + tr("the compiler ran out of memory").str() + "\n";
  std::set_new_handler(exitOutOfMemory);
  llvm::install_bad_alloc_error_handler([](void *, const char *, bool) { exitOutOfMemory(); });
}

LastWords blameFatalErrorsOn(int Status, std::function<std::string(StringRef)> Describe) {
  DescribeBlame = std::move(Describe);
  NoMemory = {DescribeBlame(""), Status}; // A damaged file may claim to hold billions of things.
  llvm::install_fatal_error_handler([](void *, const char *Reason, bool) {
    exitSaying({DescribeBlame(Reason), NoMemory.Status});
  });
  return NoMemory;
}

} // namespace setlan::host
