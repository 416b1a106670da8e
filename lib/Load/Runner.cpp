#include "Load/Runner.h"
#include "Driver/Job.h"
#include "Host/Process.h"
#include "Load/Load.h"
#include "setlan_course.h"
#include "setlan_watch.h"
#include <cstdio>
#include <cstdlib>

namespace setlan::driver {

#define SETLAN_TARGET(Id, Backend, Name, Triple, Cpu, Features, Folder, Runtime)                   \
  SETLAN_EMBED(interface, Folder "/interface.bc")                                                  \
  SETLAN_EMBED(fastPaths, Folder "/fast-paths.bc")                                                 \
  static constexpr Target ThisMachine = {                                                          \
      Name, Triple, Cpu, Features, SETLAN_INITIALIZER(Backend), interface, fastPaths, nullptr};
#include "HostTarget.inc"

/// The source is here anyway, so the program's errors can show it at no cost.
static void lendSources(const Job &Work) {
  static std::vector<rt::SourceText> Files;
  for (const SourceFile &File : Work.unit().Sources.files())
    if (File.hasText())
      Files.push_back({File.Path.c_str(), File.Text.data(), std::ssize(File.Text)});
  rt::setlan_fast_show_sources(Files.data(), static_cast<int32_t>(Files.size()), Work.hidesCalls());
}

static int loadAndRun(Job &Work) {
  llvm::Expected<LoadedProgram> Program = load(Work.Objects.front().Bytes);
  if (!Program) {
    Work.failToLink(Program.takeError());
    return Work.finish();
  }
  host::stopBlamingCrashes();
  if (Work.Opts.FollowsCourse)
    rt::setlan_fast_follow_course();
  lendSources(Work);
  for (auto *Destructor : llvm::reverse(Program->Destructors))
    std::atexit(Destructor);
  for (auto *Constructor : Program->Constructors)
    Constructor();
  char *Arguments[] = {Work.Objects.front().Path.data(), nullptr};
  int Status = Program->Main(1, Arguments);
  // The process ends without the usual steps, which would have done this.
  for (auto *Destructor : Program->Destructors)
    Destructor();
  setlan_flush();
  std::fflush(nullptr);
  return Status;
}

void runRunner(StringRef Name, syntax::LanguageList Languages, int Argc, char **Argv) {
  runCommand({Name, /*Runs=*/true, Languages, ThisMachine}, Argc, Argv, loadAndRun);
}

} // namespace setlan::driver
