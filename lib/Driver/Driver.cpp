#include "Driver/Driver.h"

#include "Basic/DiagnosticPrinter.h"
#include "Driver/Backend.h"
#include "Frontend/Frontend.h"
#include "Host/Files.h"
#include "Host/Process.h"
#include "Opt/Opt.h"

#include "llvm/Config/llvm-config.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/raw_ostream.h"

namespace setlan::driver {

static ExitCode complain(Command Tool, const Twine &Message) {
  llvm::errs() << nameOf(Tool) << ": error: " << Message << "\n";
  return BadUsage;
}

ExitCode complain(Command Tool, const Twine &Attempt, llvm::Error Why) {
  return complain(Tool, "cannot " + Attempt + ": " + llvm::toString(std::move(Why)));
}

ExitCode write(const Options &Opts, StringRef Path, StringRef Bytes, bool IsExecutable) {
  if (llvm::Error Problem = host::writeFile(Path, Bytes, IsExecutable))
    return complain(Opts.Tool, Path == "-" ? "write to standard output" : "write '" + Path + "'",
                    std::move(Problem));
  return Success;
}

/// Takes the file through the front end. Returns the dumps of the stages that had
/// no error, each as it was when its stage ended.
static std::string analyzeAndDump(syntax::Unit &U, const SourceFile &File, const Options &Opts) {
  // For `setlanc`, a dump needs no stage after its own.
  bool Checks = Opts.Tool == Command::Run || Opts.DumpsSymbols || Opts.DumpsCore ||
                !(Opts.DumpsTokens || Opts.DumpsTree);
  std::string Text;
  llvm::raw_string_ostream Out(Text);
  lex(U, File);
  if (Opts.DumpsTokens && !U.Diags.hasErrors())
    syntax::dumpTokens(U.Tokens, U.Lang.Rules(), U.Sources, Out);
  if (Checks || Opts.DumpsTree)
    parse(U);
  if (Opts.DumpsTree && !U.Diags.hasErrors())
    syntax::dumpTree(U.Root, Out);
  if (Checks)
    check(U);
  if (Opts.DumpsSymbols && !U.Diags.hasErrors())
    syntax::dumpSymbols(U, Out);
  return Text;
}

static void lowerAndOptimize(syntax::Unit &U, const Options &Opts) {
  U.Lang.Lower(U);
  opt::optimize(U.Core,
                {Opts.OptLevel > 0, Opts.DebugInfo && Opts.OptLevel == 0, Opts.DisabledPasses});
  if (std::string Fault = core::verify(U.Core); !Fault.empty())
    llvm::reportFatalInternalError("Core is not valid: " + Twine(Fault));
}

/// Leaves the product in `Bytes`.
static ExitCode compile(const Options &Opts, std::optional<std::string> &Bytes) {
  syntax::Unit U(*Opts.Lang);
  U.Diags.IgnoresWarnings = Opts.IgnoresWarnings;
  U.Diags.WarningsAreErrors = Opts.WarningsAreErrors;
  if (Opts.Input == "-" && llvm::sys::Process::StandardInIsUserInput())
    llvm::errs() << nameOf(Opts.Tool)
                 << ": reading the program from the terminal; end it with Ctrl-D, or name a file\n";
  llvm::Expected<const SourceFile *> File = U.Sources.load(Opts.Input);
  if (!File)
    return complain(Opts.Tool, "read '" + Opts.Input + "'", File.takeError());

  std::string Dumps = analyzeAndDump(U, **File, Opts);
  // Errors come last, where they are seen.
  if (U.Diags.hasErrors())
    write(Opts, "-", Dumps);
  const char *NoColor = std::getenv("NO_COLOR");
  llvm::errs().enable_colors(llvm::errs().has_colors() && (!NoColor || !*NoColor));
  printDiagnostics(U.Diags, U.Sources, llvm::errs());
  if (U.Diags.hasErrors())
    return Rejected;

  if (Opts.Wanted != Product::Nothing || Opts.DumpsCore)
    lowerAndOptimize(U, Opts);
  if (llvm::raw_string_ostream Out(Dumps); Opts.DumpsCore)
    core::print(U.Core, Out);
  if (ExitCode Status = write(Opts, "-", Dumps);
      Status != Success || Opts.Wanted == Product::Nothing)
    return Status;
  for (const SourceFile &Source : U.Sources.files())
    if (Opts.Tool == Command::Compile && Opts.Output != "-" &&
        llvm::sys::fs::equivalent(Source.Path, Opts.Output))
      return complain(Opts.Tool,
                      "the output '" + Opts.Output + "' is a source file; choose another with -o");
  Bytes = produce(U.Core, U.Sources, Opts);
  return Success;
}

static int runCommand(Command Tool, ArrayRef<const char *> Arguments, Finisher Finish) {
  llvm::Expected<Options> Opts = parseOptions(Tool, Arguments);
  if (!Opts)
    return complain(Tool,
                    llvm::toString(Opts.takeError()) + "\nSee '" + nameOf(Tool) + " --help'.");
  if (Opts->ShowsHelp || Opts->ShowsVersion) {
    std::string Text;
    llvm::raw_string_ostream Out(Text);
    if (Opts->ShowsHelp)
      printHelp(Tool, Out);
    else
      Out << nameOf(Tool) << " " SETLAN_VERSION " (LLVM " LLVM_VERSION_STRING ")\n";
    return write(*Opts, "-", Text);
  }

  ExitCode Status = Success;
  std::optional<std::string> Bytes;
  host::runOnLargeStack([&] { Status = compile(*Opts, Bytes); });
  return Bytes ? Finish(*Opts, *Bytes) : Status;
}

void run(Command Tool, ArrayRef<const char *> Arguments, Finisher Finish) {
  host::prepareProcess();
  host::exitQuickly(runCommand(Tool, Arguments, Finish));
}

} // namespace setlan::driver
