// For `-fsave-optimization-record`: our remarks and LLVM's, in the YAML that `opt-viewer` reads.
#pragma once

#include "Basic/Diagnostics.h"
#include "Core/Program.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/Support/raw_ostream.h"

namespace setlan::driver {

class OptimizationRecord {
public:
  /// Comes before the passes, which may delete the code that they remark on.
  void findFunctions(const core::Program &P);
  /// `IsMissed` is for a remark on what a pass could not do.
  void add(StringRef Pass, bool IsMissed, const Diagnostic &Remark, const SourceManager &Sources);

  /// LLVM writes its own remarks here.
  raw_ostream &stream() { return Out; }
  StringRef text() const { return Text; }

private:
  void noteFunction(const core::Node *N, StringRef Name);

  llvm::DenseMap<SourceLoc, StringRef> FunctionAt;
  StringRef EntryName;
  std::string Text;
  llvm::raw_string_ostream Out{Text};
};

} // namespace setlan::driver
