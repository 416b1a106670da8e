#include "Driver/Embedded.h"

// The assembler reads the file, whose path cmake/Embed.cmake defines.
#define SETLAN_EMBED(Name, Path)                                                                   \
  asm(".pushsection .rodata\n.balign 16\nsetlan_" #Name "_begin:\n.incbin \"" Path                 \
      "\"\nsetlan_" #Name "_end:\n.popsection");                                                   \
  extern const char Name##Begin[] asm("setlan_" #Name "_begin");                                   \
  extern const char Name##End[] asm("setlan_" #Name "_end");                                       \
  StringRef Name() {                                                                               \
    return {Name##Begin,                                                                           \
            reinterpret_cast<uintptr_t>(Name##End) - reinterpret_cast<uintptr_t>(Name##Begin)};    \
  }

namespace setlan::driver {

SETLAN_EMBED(runtimeObject, SETLAN_RUNTIME_OBJECT)
SETLAN_EMBED(fastPathBitcode, SETLAN_FAST_PATHS)
SETLAN_EMBED(debuggerScript, SETLAN_GDB_SCRIPT)

} // namespace setlan::driver
