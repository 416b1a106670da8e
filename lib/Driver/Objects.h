// Looks at object files before the linker does, to say in our own words what is wrong.
#pragma once

#include "Basic/Diagnostics.h"
#include "llvm/TargetParser/Triple.h"

namespace setlan::driver {

/// What `main` is called in an object for WebAssembly.
constexpr StringRef WasmMain = "__main_void";
constexpr StringRef WasmMainWithArguments = "__main_argc_argv";

/// The contents of a file, and its name for messages.
struct Binary {
  std::string Path;
  std::string Bytes;
};

/// Whether the runtime itself defines this symbol, and does not just lend it from the C library.
bool isOfRuntime(StringRef Symbol);

/// The complaint about code that refers to `Symbol`, if that shows it to be made for the
/// private interface of another release.
std::optional<Sentence> findOtherFormat(StringRef Symbol);

Sentence forOtherTarget(const llvm::Triple &Given, const llvm::Triple &Wanted);

/// Reports the first thing that keeps the objects and the runtime from being one program.
void checkObjects(ArrayRef<Binary> Objects, const llvm::Triple &Target, SourceManager &Sources,
                  Diagnostics &Diags);

} // namespace setlan::driver
