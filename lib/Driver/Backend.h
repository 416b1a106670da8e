// From Core or IR, through LLVM, to IR text, assembly or object code.
#pragma once

#include "CodeGen/CodeGen.h"
#include "Driver/Listing.h"
#include "Driver/Options.h"
#include "Driver/PassWatcher.h"
#include "llvm/IR/Module.h"
#include "llvm/Target/TargetMachine.h"

namespace setlan::driver {

/// Whether the target has the CPU that `-march` names.
llvm::Error checkCpu(const Options &Opts);

class Backend {
public:
  /// `Record` gets LLVM's remarks, if the options ask for them.
  Backend(const Options &Opts, raw_ostream &Record);
  ~Backend();

  std::string compile(const core::Program &P, const SourceManager &Sources);

  /// For IR as input: fill the module, and then compile it.
  llvm::Module &module() { return M; }
  std::string compileModule();
  const llvm::Triple &triple() const { return Machine->getTargetTriple(); }

  /// What `--dump-llvm-after` asked for, once the module has been compiled.
  llvm::Expected<std::vector<IRSnapshot>> snapshots() { return Watcher->finish(M); }

private:
  void setTargetAttributes();
  void embedDebuggerScript();
  void adaptToWasm();
  std::string emit(llvm::AssemblyAnnotationWriter *Comments);
  Listing list(llvm::AssemblyAnnotationWriter &Comments);

  const Options &Opts;
  std::unique_ptr<llvm::TargetMachine> Machine;
  llvm::LLVMContext Context;
  llvm::Module M;
  std::vector<SourceRange> Ranges;
  std::unique_ptr<PassWatcher> Watcher;
};

} // namespace setlan::driver
