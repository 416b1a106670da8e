#include "Driver/Driver.h"
#include "Driver/Job.h"
#include "Driver/Link.h"

namespace setlan::driver {

static int linkAndWrite(Job &Work) {
  if (llvm::Expected<std::string> Executable = link(Work.Objects, Work.Opts))
    Work.write(Work.Opts.Output, *Executable, /*IsExecutable=*/true);
  else
    Work.failToLink(Executable.takeError());
  return Work.finish();
}

void runCompiler(StringRef Name, syntax::LanguageList Languages, int Argc, char **Argv) {
  runCommand({Name, /*Runs=*/false, Languages}, Argc, Argv, linkAndWrite);
}

} // namespace setlan::driver
