#include "Driver/Job.h"
#include "Basic/DiagnosticPrinter.h"
#include "Basic/Translate.h"
#include "Core/Text.h"
#include "Driver/Backend.h"
#include "Driver/Course.h"
#include "Driver/Json.h"
#include "Driver/MakeRule.h"
#include "Driver/ReadIR.h"
#include "Host/Files.h"
#include "Host/Process.h"
#include "Opt/Instrument.h"
#include "Opt/Opt.h"
#include "Recovery/Explain.h"
#include "Sema/Statements.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Process.h"

namespace setlan::driver {

Job::Job(Options Given) : Opts(std::move(Given)), U(*Opts.Inputs.front().Lang), Shown(Opts, U) {
  U.Diags.IgnoresWarnings = Opts.IgnoresWarnings;
  U.Diags.Warnings = Opts.Warnings;
  U.Sources.Imports.AreAllowed = !Opts.RefusesImports;
}

void Job::complain(const Sentence &Problem) {
  Status = BadUsage;
  Complaints.push_back(Problem.str());
}

void Job::write(StringRef Path, StringRef Bytes, bool IsExecutable) {
  if (llvm::Error Problem = host::writeFile(Path, Bytes, IsExecutable)) {
    std::string Why = reasonFor(std::move(Problem));
    complain(Path == "-" ? tr("cannot write to standard output: {0}", Why)
                         : tr("cannot write '{0}': {1}", Path, Why));
  }
}

void Job::failToLink(llvm::Error Why) {
  complain((Opts.Tool.Runs ? tr("cannot load the program: {0}") : tr("cannot link: {0}"))
               .with(reasonFor(std::move(Why))));
  if (IsForeign)
    Status = Rejected;
}

bool Job::hidesCalls() const {
  auto IsUsers = [&](const core::Function &F) { return &F != U.Core.Entry && !F.IsGenerated; };
  return !U.Core.Carries.ShowsCalls && llvm::any_of(U.Core.Functions, IsUsers);
}

void Job::showDiagnostics() {
  if (U.Diags.hasErrors() && Status == Success)
    Status = Rejected;
  if (Opts.WritesJson) // They are shown at the end, as one document.
    return;
  showOnStandardError(std::exchange(U.Diags, {}), U.Sources);
}

bool Job::showProgress() {
  // Errors come last, where they are seen.
  if (!U.Diags.hasErrors())
    showDiagnostics();
  write("-", Shown.take());
  showDiagnostics();
  if (Status == Success)
    writeRule();
  return Status == Success && Opts.Wanted != Product::Nothing;
}

ExitCode Job::finish(raw_ostream &Messages) {
  showDiagnostics();
  if (Opts.WritesJson)
    Messages << diagnosticsAsJson(U.Diags, U.Sources, Complaints);
  else
    for (const std::string &Problem : Complaints)
      Messages << Opts.Tool.Name << ": error: " << Problem << "\n";
  return Status;
}

/// Whether the text starts with one of the language's keywords, as no Core or IR does.
static bool holdsSource(const Binary &File, const syntax::Language &Lang) {
  syntax::Unit Trial(Lang);
  llvm::Expected<const SourceFile *> Text = Trial.Sources.add(File.Path, File.Bytes);
  if (!Text) {
    llvm::consumeError(Text.takeError());
    return false;
  }
  syntax::lex(Trial, **Text);
  const syntax::Token &First = Trial.Tokens.front();
  return First.is(syntax::TokenKind::Keyword) &&
         llvm::none_of(Trial.Diags.sorted(),
                       [&](const Diagnostic &D) { return D.Range.Begin < First.Range.Begin; });
}

bool Job::readInputs() {
  for (auto &[Path, Kind, Lang] : Opts.Inputs) {
    if (Path == "-" && llvm::sys::Process::StandardInIsUserInput())
      llvm::errs()
          << Opts.Tool.Name << ": "
          << tr("reading the program from the terminal; end it with Ctrl-D, or name a file").str()
          << "\n";
    llvm::Expected<std::string> Bytes =
        readBytes(Path, Kind == InputKind::Source ? MaxSourceBytes : MaxGeneratedBytes);
    if (!Bytes) {
      complain(tr("cannot read '{0}': {1}", Path, reasonFor(Bytes.takeError())));
      return false;
    }
    Files.push_back({Path == "-" ? Opts.StandardInputName : Path, std::move(*Bytes)});
    if (Kind != InputKind::Source && !Opts.KindIsStated && holdsSource(Files.back(), *Lang))
      Kind = InputKind::Source;
    if (Kind != InputKind::Source)
      U.Sources.MostBytes = MaxGeneratedBytes;
  }
  return true;
}

/// A stage that a file has left behind cannot be shown or written.
bool Job::checkStages() {
  bool NeedsSource = Opts.DumpsTokens || Opts.DumpsTree || Opts.DumpsSymbols;
  bool NeedsCore = Opts.dumpsCore() || Opts.Wanted == Product::CoreText;
  for (const auto &[Path, Kind, Lang] : Opts.Inputs) {
    bool IsCompiled = Kind == InputKind::IR || Kind == InputKind::Object;
    if (Opts.FollowsCourse && (Kind != InputKind::Source || Lang->Name != "setlan"))
      complain(tr("'--course' is only for programs in Setlan"));
    else if (!IsCompiled && Opts.Inputs.size() > 1)
      complain(tr("one program at a time: got {0} and {1}", quote(Opts.Inputs[0].Path),
                  quote(Opts.Inputs[1].Path)));
    else if (NeedsSource && Kind != InputKind::Source)
      complain(tr("'{0}' is not source, so it has no tokens, tree or scopes", Path));
    else if (NeedsCore && IsCompiled)
      complain(tr("'{0}' is compiled already, so it has no Core", Path));
    else if (Kind == InputKind::Object && (Opts.Tool.Runs || Opts.Wanted != Product::Executable))
      complain(tr("'{0}' is an object file, which can only be linked to an executable", Path));
    if (Status != Success)
      return false;
  }
  return true;
}

void Job::analyze(const SourceFile &File) {
  // For `setlanc`, a dump needs no stage after its own.
  bool Checks = Opts.needsCore() || Opts.DumpsSymbols || !(Opts.DumpsTokens || Opts.DumpsTree);
  syntax::lex(U, File);
  Shown.afterLexing();
  if (Checks || Opts.DumpsTree)
    syntax::parse(U);
  Shown.afterParsing();
  // The tree in JSON has the types.
  if (Checks || (Opts.DumpsTree && Opts.WritesJson))
    syntax::check(U);
  Shown.afterChecking();
  syntax::explainErrors(U);
}

bool Job::answerAsInCourse(const SourceFile &File) {
  CourseAnswer Answer = analyzeForCourse(U, File, Opts);
  U.Diags.clear();
  if (Answer.IsRejection)
    Status = Rejected;
  write("-", Answer.Text);
  return Status == Success;
}

void Job::verify(StringRef After) {
  if (std::optional<core::Fault> Found = core::verify(U.Core))
    llvm::report_fatal_error("Core is not valid after '" + After + "': " + Found->Problem.str());
}

void Job::runPass(StringRef Name) {
  Diagnostics Remarks;
  bool FindsMissed = Opts.GivesMissedRemarks || Opts.keepsRecord();
  if (FindsMissed)
    Missed.beforePass(Name, U.Core);
  opt::runPass(Name, U.Core,
               {.KeepVariables = Opts.DebugInfo && Opts.OptLevel == 0,
                .Simplifies = Opts.Simplifies,
                .Remarks = Opts.GivesRemarks || FindsMissed ? &Remarks : nullptr});
  Missed.afterPass(Remarks.asReported());
  for (const Diagnostic &Remark : Remarks.asReported()) {
    // A loop with two versions would get its remarks twice.
    if (!Remarked.emplace(Remark.Range.Begin, Remark.Message).second)
      continue;
    if (Opts.GivesRemarks)
      U.Diags.remark(Remark.Range, verbatim(Remark.Message)).Notes = Remark.Notes;
    if (Opts.keepsRecord())
      Record.add(Name, /*IsMissed=*/false, Remark, U.Sources);
  }
}

void Job::reportMissed() {
  if (Opts.GivesMissedRemarks)
    Missed.report(U.Core, U.Diags);
  if (!Opts.keepsRecord())
    return;
  Diagnostics Remarks;
  Missed.report(U.Core, Remarks);
  for (const Diagnostic &Remark : Remarks.asReported())
    Record.add("core", /*IsMissed=*/true, Remark, U.Sources);
}

void Job::runPasses(ArrayRef<StringRef> Names) {
  for (StringRef Name : Names) {
    runPass(Name);
    Shown.afterPass(Name);
    if (std::getenv("SETLAN_VERIFY_EACH"))
      verify(Name);
  }
}

void Job::transform() {
  if (Opts.keepsRecord())
    Record.findFunctions(U.Core);
  Shown.afterPass(AfterLowering);
  if (std::getenv("SETLAN_VERIFY_EACH"))
    verify(AfterLowering);
  Opts.Instruments.Booleans = U.Lang.Booleans;
  size_t Early = opt::passesBeforeInstrumenting(Opts.Passes, Opts.Instruments);
  runPasses(ArrayRef(Opts.Passes).take_front(Early));
  if (Opts.Instruments.any())
    opt::instrument(U.Core, Opts.Instruments,
                    U.Root ? syntax::statementsOf(U) : std::vector<SourceRange>());
  runPasses(ArrayRef(Opts.Passes).drop_front(Early));
  verify(Opts.Passes.empty() ? AfterLowering : Opts.Passes.back());
  reportMissed();
  Shown.afterAllPasses();
}

/// LLVM aborts at some orders of passes, such as `licm` without the analysis that it needs.
void Job::blamePipeline() {
  if (!Opts.LLVMPipeline)
    return;
  host::blameCrashesOn(BadUsage, [this](StringRef Reason) {
    std::string Problem =
        Reason.empty()
            ? tr("LLVM crashed with these passes").str()
            : tr("LLVM cannot run these passes: {0}", Reason.trim().split('\n').first).str();
    if (Opts.WritesJson)
      return diagnosticsAsJson({}, U.Sources, Problem);
    return Opts.Tool.Name.str() + ": error: " + Problem + "\n";
  });
}

void Job::dumpIR(Backend &Back) {
  if (llvm::Expected<std::vector<IRSnapshot>> Snapshots = Back.snapshots())
    Shown.afterLLVM(*Snapshots);
  else
    complain(verbatim(llvm::toString(Snapshots.takeError())));
}

void Job::compileProgram(const Binary &File) {
  llvm::Expected<const SourceFile *> Text = U.Sources.add(File.Path, File.Bytes);
  bool IsSource = Opts.Inputs.front().Kind == InputKind::Source;
  if (!Text && IsSource)
    return complain(
        tr("cannot read '{0}': {1}", Opts.Inputs.front().Path, reasonFor(Text.takeError())));
  if (!Text)
    U.Diags.error(U.Sources.wholeFile(File.Path), verbatim(reasonFor(Text.takeError())));
  else if (!IsSource)
    core::parse(**Text, U.Sources, U.Diags, U.Core);
  else if (!Opts.FollowsCourse)
    analyze(**Text);
  else if (!answerAsInCourse(**Text))
    return;

  if (!U.Diags.hasErrors() && Opts.needsCore()) {
    if (IsSource)
      U.Lang.Lower(U);
    transform();
    blamePipeline();
  }
  if (!U.Diags.hasErrors() && Opts.DumpsLLVMAfter) {
    Backend Back(Opts, Record.stream());
    Back.compile(U.Core, U.Sources);
    dumpIR(Back);
  }
  if (!showProgress())
    return;
  if (Opts.Wanted != Product::CoreText)
    return deliver(Backend(Opts, Record.stream()).compile(U.Core, U.Sources));
  std::string Core;
  llvm::raw_string_ostream Out(Core);
  core::print(U.Core, Out, &U.Sources);
  deliver(Core);
}

void Job::compileIR() {
  IsForeign = true;
  // LLVM trusts its input, and may stop or crash on a bad one.
  host::blameCrashesOn(Rejected, [this](StringRef Reason) {
    Sentence Problem =
        Reason.empty() ? tr("LLVM cannot handle this file, which may be damaged")
                       : tr("LLVM cannot compile this file: {0}", Reason.trim().split('\n').first);
    Diagnostics Only;
    Only.error(U.Sources.wholeFile(Files.front().Path), Problem);
    if (Opts.WritesJson)
      return diagnosticsAsJson(Only, U.Sources, {});
    return Files.front().Path + ": error: " + Problem.str() + "\n";
  });
  Backend Back(Opts, Record.stream());
  IRReader Reader(Back.module(), U.Sources, U.Diags);
  for (auto [File, Given] : llvm::zip_equal(Files, Opts.Inputs)) {
    if (Given.Kind == InputKind::Object)
      Objects.push_back(File);
    else if (!U.Diags.hasErrors())
      Reader.add(File);
  }
  if (!U.Diags.hasErrors() && Opts.DumpsLLVMAfter) {
    Back.compileModule();
    dumpIR(Back);
  }
  if (showProgress() && Objects.size() < Files.size())
    deliver(Back.compileModule());
  if (isReadyToLink())
    checkObjects(Objects, Back.triple(), U.Sources, U.Diags);
}

std::vector<StringRef> Job::pathsRead() const {
  llvm::SetVector<StringRef, std::vector<StringRef>> Paths;
  for (const Input &Given : Opts.Inputs)
    if (Given.Path != "-")
      Paths.insert(Given.Path);
  for (const SourceFile &Source : U.Sources.files())
    if (Source.hasText() && Source.Path != Opts.StandardInputName)
      Paths.insert(Source.Path);
  return Paths.takeVector();
}

bool Job::mayOverwrite(StringRef Output) {
  // Core also names the source that it was made from.
  std::vector<StringRef> Sources = pathsRead();
  for (const SourceFile &Source : U.Sources.files())
    if (Source.Path != Opts.StandardInputName)
      Sources.emplace_back(Source.Path);
  auto IsOutput = [&](StringRef Path) { return llvm::sys::fs::equivalent(Path, Output); };
  if (Output == "-" || llvm::none_of(Sources, IsOutput))
    return true;
  complain(Output == Opts.Output
               ? tr("the output '{0}' is a source file; choose another with -o", Output)
               : tr("'{0}' is a source file, and is not overwritten", Output));
  return false;
}

void Job::writeRule() {
  if (!Opts.RulePath.empty() && mayOverwrite(Opts.RulePath))
    write(Opts.RulePath, makeRule(Opts.Output, pathsRead(), Opts.AddsEmptyRules));
}

void Job::deliver(std::string Bytes) {
  if (!Opts.Tool.Runs && !mayOverwrite(Opts.Output))
    return;
  if (Opts.keepsRecord() && mayOverwrite(Opts.RecordPath))
    write(Opts.RecordPath, Record.text());
  if (Status != Success)
    return;
  if (Opts.Wanted == Product::Executable)
    Objects.push_back({Files.front().Path, std::move(Bytes)});
  else
    write(Opts.Output, Bytes);
}

void Job::compile() {
  if (!readInputs() || !checkStages())
    return;
  InputKind Kind = Opts.Inputs.front().Kind;
  if (Kind == InputKind::Source || Kind == InputKind::Core)
    compileProgram(Files.front());
  else
    compileIR();
  showDiagnostics();
}

} // namespace setlan::driver
