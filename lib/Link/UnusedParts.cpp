// LLD refers to every target and plug-in that LLVM was built with. These empty
// stand-ins keep those that we do not use out of the compiler.
#include "Basic/LLVMVersions.h"
#include SETLAN_PASS_PLUGIN_HEADER

// NOLINTNEXTLINE(misc-use-internal-linkage)
llvm::PassPluginLibraryInfo getPollyPluginInfo() {
  return {LLVM_PLUGIN_API_VERSION, "Polly", "", [](llvm::PassBuilder &) {}};
}

#define SETLAN_OTHER_TARGET(Name)                                                                  \
  extern "C" void LLVMInitialize##Name##TargetInfo() {}                                            \
  extern "C" void LLVMInitialize##Name##Target() {}                                                \
  extern "C" void LLVMInitialize##Name##TargetMC() {}                                              \
  extern "C" void LLVMInitialize##Name##AsmPrinter() {}                                            \
  extern "C" void LLVMInitialize##Name##AsmParser() {}

#include "OtherTargets.inc"
