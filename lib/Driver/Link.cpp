#include "Driver/Link.h"

#include "Driver/Embedded.h"
#include "Host/Files.h"

#include "lld/Common/Driver.h"
#include "llvm/Support/raw_ostream.h"

LLD_HAS_DRIVER(elf)

namespace setlan::driver {

using host::MemoryFile;

llvm::Expected<std::string> link(StringRef Object, bool KeepSymbols) {
  llvm::Expected<MemoryFile> Program = MemoryFile::create(Object);
  if (!Program)
    return Program.takeError();
  llvm::Expected<MemoryFile> Runtime = MemoryFile::create(runtimeObject());
  if (!Runtime)
    return Runtime.takeError();
  std::string ProgramPath = Program->path();
  std::string RuntimePath = Runtime->path();
  // Just `-static`, unless the runtime was built for the sanitizers.
  const char *Arguments[] = {
      "ld.lld",
      "--threads=1",
      "--gc-sections",
      "-O0",
      KeepSymbols || __has_feature(address_sanitizer) ? "--discard-none" : "--strip-all",
      "-o",
      "-",
      RuntimePath.c_str(),
      ProgramPath.c_str(),
#include "LinkArguments.inc"
  };
  llvm::Expected<MemoryFile> Output = MemoryFile::create("");
  if (!Output)
    return Output.takeError();
  std::string Messages;
  llvm::raw_string_ostream Errors(Messages);
  int Status = 0;
  llvm::Expected<std::string> Executable = Output->captureOutput([&] {
    Status = lld::lldMain(Arguments, Errors, Errors, {{lld::Gnu, &lld::elf::link}}).retCode;
  });
  if (Executable && Status != 0)
    return llvm::createStringError(StringRef(Messages).trim());
  return Executable;
}

} // namespace setlan::driver
