// A kind of machine that programs are compiled for. cmake/Targets.cmake lists them.
#pragma once

#include "Host/Embedded.h"
#include "llvm/Support/TargetSelect.h"
#include "llvm/TargetParser/Triple.h"

namespace setlan::driver {

struct Target {
  StringRef Name;
  /// What LLVM calls it; the oldest CPU that programs must run on; and what they need beyond that.
  StringRef TripleName;
  StringRef Cpu;
  StringRef Features;
  /// Makes LLVM's back end for it ready.
  void (*Initialize)();
  /// The wrappers of runtime/public, and runtime/FastPaths.cpp, as LLVM bitcode.
  StringRef (*Interface)();
  StringRef (*FastPaths)();
  /// One object file or archive: the runtime, with what it needs of the C library. Null for
  /// `setlan`.
  StringRef (*Runtime)();

  llvm::Triple triple() const { return llvm::Triple(TripleName); }
  bool isWasm() const { return triple().isWasm(); }
  bool isWindows() const { return triple().isOSWindows(); }
};

/// Whether code for `Given` runs on `Wanted`. A triple that names no system fits any.
bool fitsTarget(const llvm::Triple &Given, const llvm::Triple &Wanted);

/// The target that has this name, or a longer one of LLVM's; or null.
const Target *findTarget(ArrayRef<Target> Targets, StringRef Name);

} // namespace setlan::driver

#define SETLAN_INITIALIZER(Backend)                                                                \
  [] {                                                                                             \
    LLVMInitialize##Backend##TargetInfo();                                                         \
    LLVMInitialize##Backend##Target();                                                             \
    LLVMInitialize##Backend##TargetMC();                                                           \
    LLVMInitialize##Backend##AsmPrinter();                                                         \
    LLVMInitialize##Backend##AsmParser();                                                          \
  }
