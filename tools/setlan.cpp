#include "Driver/Driver.h"
#include "Driver/Load.h"

using namespace setlan;
using namespace setlan::driver;

static int loadAndRun(const Options &Opts, StringRef Object) {
  llvm::Expected<MainFunction> Main = load(Object);
  return Main ? (*Main)() : complain(Opts.Tool, "load the program", Main.takeError());
}

int main(int Argc, char **Argv) { run(Command::Run, {Argv + 1, Argv + Argc}, loadAndRun); }
