// Files that are built into the commands, which so need none beside them.
#pragma once

#include "Basic/LLVM.h"

/// Defines `StringRef Name()`, which gives the bytes of the file at `Path`. The assembler reads
/// it, into a section of its own, so a command that never asks for it does not carry it.
#define SETLAN_EMBED(Name, Path)                                                                   \
  asm(".pushsection .rodata." #Name ",\"a\"\n.balign 16\nembedded_" #Name                          \
      "_begin:\n.incbin \"" Path "\"\nembedded_" #Name "_end:\n.popsection");                      \
  extern const char Name##Begin[] asm("embedded_" #Name "_begin");                                 \
  extern const char Name##End[] asm("embedded_" #Name "_end");                                     \
  static llvm::StringRef Name() {                                                                  \
    return {Name##Begin,                                                                           \
            reinterpret_cast<uintptr_t>(Name##End) - reinterpret_cast<uintptr_t>(Name##Begin)};    \
  }
