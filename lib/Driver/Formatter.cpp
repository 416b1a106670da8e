#include "Driver/Formatter.h"

#include "Basic/DiagnosticPrinter.h"
#include "Basic/Encoding.h"
#include "Basic/Translate.h"
#include "Format/Format.h"
#include "Host/Files.h"
#include "Host/Process.h"
#include "Recovery/Explain.h"

#include "llvm/Support/raw_ostream.h"

namespace setlan {

namespace {

enum ExitCode : uint8_t { Success = 0, Rejected = 1, BadUsage = 2 };

struct Options {
  syntax::LanguageList Languages;
  SmallVector<StringRef> Paths;
  const syntax::Language *Lang = nullptr;
  bool Rewrites = false;
  bool OnlyChecks = false;
  bool ShowsHelp = false;
  bool ShowsVersion = false;
};

} // namespace

static ExitCode complain(const Sentence &Problem) {
  llvm::errs() << "setlan-format: error: " << Problem.str() << "\n";
  return BadUsage;
}

static ExitCode print(const Twine &Text) {
  if (llvm::Error Why = host::writeFile("-", Text.str()))
    return complain(tr("cannot write to standard output: {0}", reasonFor(std::move(Why))));
  return Success;
}

static llvm::Error parseOptions(ArrayRef<const char *> Arguments, Options &Opts) {
  while (!Arguments.empty()) {
    StringRef Next = Arguments.front();
    Arguments = Arguments.drop_front();
    if (Next == "-i") {
      Opts.Rewrites = true;
    } else if (Next == "--check") {
      Opts.OnlyChecks = true;
    } else if (Next == "--help" || Next == "-h") {
      Opts.ShowsHelp = true;
    } else if (Next == "--version") {
      Opts.ShowsVersion = true;
    } else if (Next == "--") {
      llvm::append_range(Opts.Paths, std::exchange(Arguments, {}));
    } else if (Next.consume_front("--messages=")) {
      if (llvm::Error Problem = checkMessageLanguage(Next))
        return Problem;
    } else if (Next.consume_front("-x")) {
      if (Next.empty() && !Arguments.empty())
        Next = std::exchange(Arguments, Arguments.drop_front()).front();
      Opts.Lang = syntax::languageNamed(Opts.Languages, Next);
      if (!Opts.Lang)
        return makeError(tr("'-x' takes setlan, subsetl, plen, sapphire or supercool"));
    } else if (Next.starts_with("-") && Next != "-") {
      return makeError(tr("unknown option {0}", quote(Next)));
    } else {
      Opts.Paths.push_back(Next);
    }
  }
  if (Opts.Paths.empty())
    Opts.Paths.push_back("-");
  if (Opts.Rewrites && Opts.OnlyChecks)
    return makeError(tr("'-i' changes files and '--check' does not; choose one"));
  if (Opts.Rewrites && llvm::is_contained(Opts.Paths, "-"))
    return makeError(tr("'-i' needs the name of a file"));
  return llvm::Error::success();
}

static ExitCode formatFile(StringRef Path, const Options &Opts) {
  syntax::Unit U(Opts.Lang ? *Opts.Lang : syntax::languageOfFile(Opts.Languages, Path));
  StringRef Name = Path == "-" ? "<stdin>" : Path;
  llvm::Expected<std::string> Bytes = readBytes(Path, MaxSourceBytes);
  llvm::Expected<const SourceFile *> File = Bytes ? U.Sources.add(Name, *Bytes) : Bytes.takeError();
  if (!File)
    return complain(tr("cannot read '{0}': {1}", Path, reasonFor(File.takeError())));
  U.Diags.IgnoresWarnings = true;
  lex(U, **File);
  parse(U);
  explainErrors(U);
  std::optional<std::string> Text = U.Diags.hasErrors() ? std::nullopt : format(U);
  if (!Text) {
    showOnStandardError(U.Diags, U.Sources);
    return Rejected;
  }
  if (!Opts.Rewrites && !Opts.OnlyChecks)
    return print(*Text);
  if (*Text == (*File)->Text)
    return Success;
  if (Opts.OnlyChecks)
    return std::max(print(Name + "\n"), Rejected);
  if (llvm::Error Why = host::rewriteFile(Path, encodeLike(*Bytes, *Text)))
    return complain(tr("cannot write '{0}': {1}", Path, reasonFor(std::move(Why))));
  return Success;
}

int runFormatter(syntax::LanguageList Languages, int Argc, char **Argv) {
  ArrayRef<const char *> Arguments(Argv + 1, Argv + Argc);
  chooseMessageLanguage(Arguments);
  host::prepareProcess();
  Options Opts = {.Languages = Languages};
  if (llvm::Error Problem = parseOptions(Arguments, Opts))
    return complain(
        tr("{0}\nSee '{1} --help'.", llvm::toString(std::move(Problem)), "setlan-format"));
  if (Opts.ShowsVersion)
    return print("setlan-format " SETLAN_VERSION "\n");
  if (Opts.ShowsHelp)
    return print(tr("usage: setlan-format [options] [FILE...]\n\n"
                    "Prints each FILE, or standard input, laid out in the one standard way.\n\n"
                    "options:\n"
                    "  -i                rewrite the files instead\n"
                    "  --check           name the files that would change, and exit with 1 if any\n"
                    "  -x LANG           setlan, subsetl, plen, sapphire or supercool\n"
                    "  --messages=LANG   write messages in English (en) or Spanish (es)\n")
                     .str());
  ExitCode Status = Success;
  host::runOnLargeStack([&] {
    for (StringRef Path : Opts.Paths)
      Status = std::max(Status, formatFile(Path, Opts));
  });
  return Status;
}

} // namespace setlan
