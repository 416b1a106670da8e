// WebAssembly has no signals. A crash, or a full stack, throws the module back into the JavaScript
// that called it, which then calls one of the two exports here.
#include "Host/LastWords.h"

#include "Basic/Sentence.h"

#include <optional>
#include <unistd.h>

namespace setlan::host {

static LastWords NoStack;
static std::optional<LastWords> Blame;

extern "C" __attribute__((export_name("explainFullStack"))) void explainFullStack() {
  exitSaying(NoStack);
}

/// Returns if the crash is the compiler's own fault.
extern "C" __attribute__((export_name("explainCrash"))) void explainCrash() {
  if (Blame)
    exitSaying(*Blame);
}

void prepareProcess() {
  watchMemory();
  NoStack.Message = "error: " +
                    tr("the compiler ran out of stack; shorten the longest expression, or nest "
                       "less deeply")
                        .str() +
                    "\n";
}

/// The engine's stack is not ours to change. Under Node, web/src/node/main.ts asks for a large one.
void runOnLargeStack(llvm::function_ref<void()> Work) { Work(); }

void blameCrashesOn(int Status, std::function<std::string(StringRef)> Describe) {
  Blame = blameFatalErrorsOn(Status, std::move(Describe));
}

void stopBlamingCrashes() { Blame.reset(); }

void exitQuickly(int Status) { _exit(Status); }

} // namespace setlan::host
