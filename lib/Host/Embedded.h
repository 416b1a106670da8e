// Files that are built into the commands, which so need none beside them.
#pragma once

#include "Basic/LLVM.h"

#ifdef __wasm__
#define SETLAN_IN_SECTION(Name, Lines) ".section " Name ",\"\",@\n" Lines
#else
#define SETLAN_IN_SECTION(Name, Lines) ".pushsection " Name ",\"a\"\n" Lines ".popsection"
#endif

/// Defines `StringRef Name()`, which gives the bytes of the file at `Path`. The assembler reads
/// it, into a section of its own, so a command that never asks for it does not carry it.
#define SETLAN_EMBED(Name, Path)                                                                   \
  asm(SETLAN_IN_SECTION(".rodata." #Name, ".balign 16\n"                                           \
                                          "begin_" #Name ": .incbin \"" Path "\"\n"                \
                                          "end_" #Name ":\n"                                       \
                                          ".size begin_" #Name ", . - begin_" #Name "\n"           \
                                          ".size end_" #Name ", 0\n"));                            \
  extern const char Name##Begin[] asm("begin_" #Name);                                             \
  extern const char Name##End[] asm("end_" #Name);                                                 \
  static llvm::StringRef Name() {                                                                  \
    return {Name##Begin,                                                                           \
            reinterpret_cast<uintptr_t>(Name##End) - reinterpret_cast<uintptr_t>(Name##Begin)};    \
  }
