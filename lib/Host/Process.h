// The compiler as a process: its heap, its stack, and how it ends.
#pragma once

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/StringRef.h"
#include <functional>

namespace setlan::host {

/// The exit code after the compiler has run out of memory or stack.
constexpr int OutOfResources = 2;

/// Makes the heap quick to start, and turns a lack of memory, or a limit on the
/// size of files, into an error message.
void prepareProcess();

/// Runs `Work` on a stack that holds the deepest tree that Basic/Limits.h allows.
/// If `ulimit` leaves less than `Work` needs, the process ends with a message.
void runOnLargeStack(llvm::function_ref<void()> Work);

/// From now on a crash, or a fatal error in LLVM, is the input's fault: the process writes
/// what `Describe` makes of the reason, which is empty for a crash, and ends with `Status`.
void blameCrashesOn(int Status, std::function<std::string(llvm::StringRef Reason)> Describe);
void stopBlamingCrashes();

/// Ends the process without running destructors. All output has been written.
[[noreturn]] void exitQuickly(int Status);

} // namespace setlan::host
