// LLVM IR as input, in text or as bitcode.
#pragma once

#include "Driver/Objects.h"
#include "llvm/IR/Module.h"

namespace setlan::driver {

class IRReader {
public:
  /// The files are joined in `Whole`, whose target is set.
  IRReader(llvm::Module &Whole, SourceManager &Sources, Diagnostics &Diags)
      : Whole(Whole), Sources(Sources), Diags(Diags) {}

  /// Reads, checks and adds a file, or reports one error.
  void add(const Binary &File);

private:
  std::unique_ptr<llvm::Module> parseText(const Binary &File);
  std::unique_ptr<llvm::Module> parseBitcode(const Binary &File);
  void checkValidity(llvm::Module &M);
  void checkTarget(const llvm::Module &M);
  void checkSymbols(const llvm::Module &M);
  /// Reports an error at the first place where the file says `Written`, if it does.
  void report(const Sentence &Problem, StringRef Written = "");

  llvm::Module &Whole;
  SourceManager &Sources;
  Diagnostics &Diags;
  StringRef Path;
  /// Null for bitcode.
  const SourceFile *Text = nullptr;
};

} // namespace setlan::driver
