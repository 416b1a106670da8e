// One module is all the commands, so that LLVM is in it only once. Its first argument says which.
#include "Driver/Formatter.h"
#include "Explorer/Setup.h"
#include "Host/Files.h"
#include "Host/wasm/Engine.h"
#include "Languages/Languages.h"
#include "Link/Compiler.h"
#include "Runner.h"

#include "llvm/Support/Path.h"

using namespace setlan;

constexpr int BadUsage = 2;

/// The first is the default: this machine if it is a target, and otherwise WebAssembly.
static std::vector<driver::Target> targetsForThisMachine() {
  char Machine[64] = "";
  host::engine::machineName(Machine, sizeof(Machine));
  const driver::Target *Own = driver::findTarget(driver::builtInTargets(), Machine);
  if (!Own)
    Own = driver::findTarget(driver::builtInTargets(), "wasm32-wasi");
  std::vector<driver::Target> Targets = {*Own};
  for (const driver::Target &Other : driver::builtInTargets())
    if (&Other != Own)
      Targets.push_back(Other);
  return Targets;
}

static int runCommand(int Argc, char **Argv) {
  StringRef Name = llvm::sys::path::filename(Argv[0]);
  if (Name == "setlan-format")
    return runFormatter(languages(), Argc, Argv);
  if (Name == "setlan")
    web::runRunner(languages(), Argc, Argv);
  driver::runCompiler("setlanc", languages(), Argc, Argv, targetsForThisMachine());
}

static explorer::Tools toolsOfExplorer() {
  explorer::Tools Compiler = {.Languages = languages()};
  for (const driver::Target &T : driver::builtInTargets())
    Compiler.Targets.push_back(T.Name.str());
  return Compiler;
}

/// Does what the explorer's server does for a request, whose query is given as KEY=VALUE.
static int runTask(ArrayRef<char *> Pairs) {
  llvm::StringMap<std::string> Query;
  for (StringRef Pair : Pairs)
    Query[Pair.split('=').first] = Pair.split('=').second;
  llvm::Expected<explorer::Task> Task = explorer::taskFor(Query, "", toolsOfExplorer());
  if (!Task) {
    llvm::errs() << llvm::toString(Task.takeError());
    return BadUsage;
  }
  std::vector<char *> Arguments;
  for (std::string &Word : Task->Command)
    Arguments.push_back(Word.data());
  return runCommand(static_cast<int>(Arguments.size()), Arguments.data());
}

int main(int Argc, char **Argv) {
  StringRef Name = Argv[0];
  if (Name == "explorer-task")
    return runTask({Argv + 1, Argv + Argc});
  if (Name == "explorer-setup")
    return llvm::errorToBool(host::writeFile("-", setupAsJson(toolsOfExplorer(), nullptr)));
  return runCommand(Argc, Argv);
}
