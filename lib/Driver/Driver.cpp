#include "Driver/Driver.h"

#include "Basic/DiagnosticPrinter.h"
#include "Basic/Limits.h"
#include "Driver/Backend.h"
#include "Driver/Files.h"
#include "Frontend/Frontend.h"
#include "Opt/Opt.h"

#include "llvm/Config/llvm-config.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/raw_ostream.h"

#include <csignal>
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

namespace setlan::driver {

static ExitCode complain(Command Tool, const Twine &Message) {
  llvm::errs() << nameOf(Tool) << ": error: " << Message << "\n";
  return BadUsage;
}

ExitCode complain(Command Tool, const Twine &Attempt, llvm::Error Why) {
  return complain(Tool, "cannot " + Attempt + ": " + llvm::toString(std::move(Why)));
}

ExitCode write(const Options &Opts, StringRef Path, StringRef Bytes, bool IsExecutable) {
  if (llvm::Error Problem = writeFile(Path, Bytes, IsExecutable))
    return complain(Opts.Tool, Path == "-" ? "write to standard output" : "write '" + Path + "'",
                    std::move(Problem));
  return Success;
}

/// How far the front end must go. A dump needs no stage after its own.
static Stage lastStage(const Options &Opts) {
  if (Opts.Tool == Command::Run || Opts.DumpsSymbols || Opts.DumpsCore ||
      !(Opts.DumpsTokens || Opts.DumpsTree))
    return Stage::Checked;
  return Opts.DumpsTree ? Stage::Tree : Stage::Tokens;
}

static void lowerAndOptimize(syntax::Unit &U, const Options &Opts) {
  U.Lang.Lower(U);
  opt::optimize(U.Core,
                {Opts.OptLevel > 0, Opts.DebugInfo && Opts.OptLevel == 0, Opts.DisabledPasses});
  if (std::string Fault = core::verify(U.Core); !Fault.empty())
    llvm::reportFatalInternalError("Core is not valid: " + Twine(Fault));
}

static std::string dumps(const syntax::Unit &U, const Options &Opts) {
  std::string Text;
  llvm::raw_string_ostream Out(Text);
  if (Opts.DumpsTokens)
    syntax::dumpTokens(U.Tokens, U.Lang.Rules(), U.Sources, Out);
  if (Opts.DumpsTree)
    syntax::dumpTree(U.Root, Out);
  if (Opts.DumpsSymbols)
    syntax::dumpSymbols(U, Out);
  if (Opts.DumpsCore)
    core::print(U.Core, Out);
  return Text;
}

/// Leaves the product in `Bytes`.
static ExitCode compile(const Options &Opts, std::optional<std::string> &Bytes) {
  syntax::Unit U(*Opts.Lang);
  U.Diags.IgnoresWarnings = Opts.IgnoresWarnings;
  U.Diags.WarningsAreErrors = Opts.WarningsAreErrors;
  llvm::Expected<const SourceFile *> File = U.Sources.load(Opts.Input);
  if (!File)
    return complain(Opts.Tool, "read '" + Opts.Input + "'", File.takeError());

  analyze(U, **File, lastStage(Opts));
  const char *NoColor = std::getenv("NO_COLOR");
  llvm::errs().enable_colors(llvm::errs().has_colors() && (!NoColor || !*NoColor));
  printDiagnostics(U.Diags, U.Sources, llvm::errs());
  if (U.Diags.hasErrors())
    return Rejected;

  if (Opts.Wanted != Product::Nothing || Opts.DumpsCore)
    lowerAndOptimize(U, Opts);
  if (ExitCode Status = write(Opts, "-", dumps(U, Opts));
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

[[noreturn]] static void exitOutOfMemory() {
  llvm::errs() << "error: the compiler ran out of memory\n";
  _exit(BadUsage);
}

/// Page faults are a large part of compiling a small program, so the heap starts
/// as one stretch of huge pages, and is never given back piecemeal.
static void prepareHeap() {
  constexpr int Bytes = 16 << 20;
  mallopt(M_ARENA_MAX, 1);
  mallopt(M_MMAP_THRESHOLD, Bytes);
  mallopt(M_TOP_PAD, Bytes);
  mallopt(M_TRIM_THRESHOLD, 4 * Bytes);
  void *volatile Stretch = std::malloc(Bytes / 2);
  madvise(static_cast<char *>(Stretch) + llvm::offsetToAlignedAddr(Stretch, llvm::Align(4096)),
          Bytes, MADV_HUGEPAGE);
  std::free(Stretch);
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
  runOnLargeStack([&] { Status = compile(*Opts, Bytes); });
  return Bytes ? Finish(*Opts, *Bytes) : Status;
}

void run(Command Tool, ArrayRef<const char *> Arguments, Finisher Finish) {
  // A file size limit is to give an error, like a full disk.
  std::signal(SIGXFSZ, SIG_IGN);
  std::set_new_handler(exitOutOfMemory);
  llvm::install_bad_alloc_error_handler([](void *, const char *, bool) { exitOutOfMemory(); });
  prepareHeap();
  int Status = runCommand(Tool, Arguments, Finish);
  // All output is written. Only the leak checker needs the slow way out.
  if (__has_feature(address_sanitizer))
    std::exit(Status);
  _exit(Status);
}

} // namespace setlan::driver
