#include "Link/Compiler.h"
#include "Driver/Job.h"
#include "Link/Link.h"

namespace setlan::driver {

#define SETLAN_TARGET(Id, Backend, Name, Triple, Cpu, Features, Folder, Runtime)                   \
  SETLAN_EMBED(interfaceFor##Id, Folder "/interface.bc")                                           \
  SETLAN_EMBED(fastPathsFor##Id, Folder "/fast-paths.bc")                                          \
  SETLAN_EMBED(runtimeFor##Id, Runtime)
#include "Targets.inc"

static constexpr Target BuiltIn[] = {
#define SETLAN_TARGET(Id, Backend, Name, Triple, Cpu, Features, Folder, Runtime)                   \
  {Name,                                                                                           \
   Triple,                                                                                         \
   Cpu,                                                                                            \
   Features,                                                                                       \
   SETLAN_INITIALIZER(Backend),                                                                    \
   interfaceFor##Id,                                                                               \
   fastPathsFor##Id,                                                                               \
   runtimeFor##Id},
#include "Targets.inc"
};

ArrayRef<Target> builtInTargets() { return BuiltIn; }

static int linkAndWrite(Job &Work) {
  if (llvm::Expected<std::string> Executable = link(Work.Objects, Work.Opts))
    Work.write(Work.Opts.Output, *Executable, /*IsExecutable=*/true);
  else
    Work.failToLink(Executable.takeError());
  return Work.finish();
}

void runCompiler(StringRef Name, syntax::LanguageList Languages, int Argc, char **Argv,
                 ArrayRef<Target> Targets) {
  runCommand({Name, /*Runs=*/false, Languages, Targets}, Argc, Argv, linkAndWrite);
}

} // namespace setlan::driver
