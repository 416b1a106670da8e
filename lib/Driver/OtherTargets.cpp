// LLD initializes every target that LLVM was built with. We need X86 alone, so
// these empty initializers keep the others out of the compiler.

#define SETLAN_OTHER_TARGET(Name)                                                                  \
  extern "C" void LLVMInitialize##Name##TargetInfo() {}                                            \
  extern "C" void LLVMInitialize##Name##Target() {}                                                \
  extern "C" void LLVMInitialize##Name##TargetMC() {}                                              \
  extern "C" void LLVMInitialize##Name##AsmPrinter() {}                                            \
  extern "C" void LLVMInitialize##Name##AsmParser() {}

#include "OtherTargets.inc"
