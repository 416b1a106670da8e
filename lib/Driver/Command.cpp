// What both commands do around a job.
#include "Basic/Translate.h"
#include "Driver/Job.h"
#include "Driver/Json.h"
#include "Host/Files.h"
#include "Host/Process.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Config/llvm-config.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

namespace setlan::driver {

static ExitCode complain(const Command &Tool, const Sentence &Problem) {
  llvm::errs() << Tool.Name << ": error: " << Problem.str() << "\n";
  return BadUsage;
}

static ExitCode print(const Command &Tool, const Twine &Text) {
  if (llvm::Error Why = host::writeFile("-", Text.str()))
    return complain(Tool, tr("cannot write to standard output: {0}", reasonFor(std::move(Why))));
  return Success;
}

/// The library is found from where the command is, so that an installation can be moved.
static ExitCode printRuntime(const Command &Tool, const char *Invoked) {
  llvm::SmallString<128> Path(llvm::sys::fs::getMainExecutable(Invoked, nullptr));
  llvm::sys::path::append(Path, "../../lib/setlan/libsetlan.a");
  llvm::sys::path::remove_dots(Path, /*remove_dot_dot=*/true);
  if (!llvm::sys::fs::exists(Path))
    return complain(Tool, tr("the runtime's library is not installed at '{0}'", Path.str()));
  return print(Tool, Path + "\n");
}

static std::string versionOf(const Command &Tool) {
  return Tool.Name.str() + " " SETLAN_VERSION " (LLVM " LLVM_VERSION_STRING ")\n";
}

/// For `-v`.
static void describe(const Options &Opts) {
  auto Say = [](const Sentence &Line) { llvm::errs() << Line.str() << "\n"; };
  llvm::errs() << versionOf(Opts.Tool);
  Say(tr("Target: {0}", Opts.For->TripleName));
  for (const Input &Given : Opts.Inputs)
    Say(tr("Input: {0}", Given.Path));
  InputKind Kind = Opts.Inputs.front().Kind;
  if (Opts.needsCore() && (Kind == InputKind::Source || Kind == InputKind::Core))
    Say(tr("Passes on Core: {0}", llvm::join(Opts.Passes, ",")));
  if (Opts.Wanted != Product::Nothing)
    Say(tr("Output: {0}", Opts.Output));
}

/// A job for each input. The exit code is the worst of theirs.
static ExitCode checkEach(const Options &Opts) {
  ExitCode Worst = Success;
  std::vector<std::string> Documents;
  for (const Input &Given : Opts.Inputs) {
    Options ForOne = Opts;
    ForOne.Inputs = {Given};
    Job Work(std::move(ForOne));
    host::runOnLargeStack([&] { Work.compile(); });
    llvm::raw_string_ostream Document(Documents.emplace_back());
    Worst = std::max(Worst, Opts.WritesJson ? Work.finish(Document) : Work.finish());
  }
  if (Opts.WritesJson)
    llvm::errs() << joinDiagnostics(Documents);
  return Worst;
}

static int execute(const Command &Tool, ArrayRef<const char *> Arguments, int (*Finish)(Job &)) {
  llvm::Expected<Options> Opts = parseOptions(Tool, Arguments.drop_front());
  if (!Opts) {
    std::string Problem = llvm::toString(Opts.takeError());
    if (Tool.Runs || !llvm::is_contained(Arguments, StringRef("--json")))
      return complain(Tool, tr("{0}\nSee '{1} --help'.", Problem, Tool.Name));
    llvm::errs() << diagnosticsAsJson({}, {}, Problem);
    return BadUsage;
  }
  if (Opts->ShowsHelp)
    return print(Tool, helpFor(Tool));
  if (Opts->ShowsVersion)
    return print(Tool, versionOf(Tool));
  if (Opts->ShowsTargets)
    return print(Tool, targetNames(Tool, "\n") + "\n");
  if (Opts->ShowsRuntime)
    return printRuntime(Tool, Arguments.front());

  if (Opts->IsVerbose && !Opts->WritesJson)
    describe(*Opts);
  if (Opts->ChecksEachAlone)
    return checkEach(*Opts);
  Job Work(std::move(*Opts));
  host::runOnLargeStack([&] { Work.compile(); });
  return Work.isReadyToLink() ? Finish(Work) : Work.finish();
}

void runCommand(const Command &Tool, int Argc, char **Argv, int (*Finish)(Job &)) {
  chooseMessageLanguage({Argv, Argv + Argc});
  host::prepareProcess();
  host::exitQuickly(execute(Tool, {Argv, Argv + Argc}, Finish));
}

} // namespace setlan::driver
