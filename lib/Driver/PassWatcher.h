// For `--dump-llvm-after`: shows the IR between LLVM's passes.
#pragma once

#include "Core/Origin.h"
#include "llvm/Support/Error.h"

#include <memory>
#include <string>
#include <vector>

namespace llvm {
class Module;
class PassInstrumentationCallbacks;
} // namespace llvm

namespace setlan::driver {

/// What `--dump-llvm-after` calls the IR that no pass has seen yet.
constexpr StringRef AfterCodeGen = "codegen";

struct IRSnapshot {
  std::string After;
  /// The function that `Text` holds. Without one, it is the whole module.
  std::string Function;
  std::string Text;
  /// For `--source-map`.
  std::vector<core::Excerpt> Instructions;
};

class PassWatcher {
public:
  virtual ~PassWatcher() = default;

  /// `Callbacks` belongs to the pass manager that is about to run on `M`.
  virtual void watch(llvm::Module &M, llvm::PassInstrumentationCallbacks &Callbacks) = 0;
  /// What was seen, once the passes have run.
  virtual llvm::Expected<std::vector<IRSnapshot>> finish(llvm::Module &M) = 0;
};

/// Notes each function as it starts, and again whenever a pass has changed it. `Ranges` are those
/// of `codegen::Options`, and are filled in by then.
std::unique_ptr<PassWatcher> watchEveryPass(const std::vector<SourceRange> &Ranges);
/// Lets no pass run after the one named, and notes the module that is left.
std::unique_ptr<PassWatcher> stopAfterPass(StringRef Name);

} // namespace setlan::driver
