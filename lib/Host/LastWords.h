// What the compiler says when it cannot go on. Each platform has its own way to find that out.
#pragma once

#include "Host/Process.h"

#include <string>

namespace setlan::host {

/// They are made beforehand, since there may be no memory for them later.
struct LastWords {
  std::string Message;
  int Status = OutOfResources;
};

/// Safe in a signal handler.
[[noreturn]] void exitSaying(const LastWords &Words);

/// From now on, a lack of memory ends the process with a message.
void watchMemory();

/// The part of `blameCrashesOn` that LLVM reports. Returns the words for any other crash.
LastWords blameFatalErrorsOn(int Status, std::function<std::string(llvm::StringRef)> Describe);

} // namespace setlan::host
