#include "Driver/Driver.h"
#include "Driver/Link.h"

using namespace setlan;
using namespace setlan::driver;

static int linkAndWrite(const Options &Opts, StringRef Bytes) {
  if (Opts.Wanted != Product::Executable)
    return write(Opts, Opts.Output, Bytes);
  llvm::Expected<std::string> Executable = link(Bytes, /*KeepSymbols=*/Opts.DebugInfo);
  if (!Executable)
    return complain(Opts.Tool, "link", Executable.takeError());
  return write(Opts, Opts.Output, *Executable, /*IsExecutable=*/true);
}

int main(int Argc, char **Argv) { run(Command::Compile, {Argv + 1, Argv + Argc}, linkAndWrite); }
