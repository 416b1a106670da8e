// One run of a command: takes the inputs through the stages that the options ask for.
#pragma once

#include "Driver/Dumps.h"
#include "Driver/Objects.h"
#include "Driver/Record.h"
#include "Opt/Missed.h"

namespace setlan::driver {

class Backend;

class Job {
public:
  explicit Job(Options Opts);

  /// Goes as far as object code. A product that is text or one object is written too.
  void compile();
  /// Whether `compile` has left objects to link or to load.
  bool isReadyToLink() const { return Status == Success && Opts.Wanted == Product::Executable; }
  /// Writes a file, or "-", and reports a failure.
  void write(StringRef Path, StringRef Bytes, bool IsExecutable = false);
  /// Reports why the objects could not be linked or loaded.
  void failToLink(llvm::Error Why);
  /// Shows the messages that are left, and returns the exit code.
  ExitCode finish(raw_ostream &Messages = llvm::errs());

  const syntax::Unit &unit() const { return U; }
  /// Whether `-g` would add calls in progress to the program's run-time errors.
  bool hidesCalls() const;

  Options Opts;
  std::vector<Binary> Objects;

private:
  void complain(const Sentence &Problem);
  bool readInputs();
  bool checkStages();
  void compileProgram(const Binary &File);
  void analyze(const SourceFile &File);
  /// Returns whether to go on.
  bool answerAsInCourse(const SourceFile &File);
  void runPass(StringRef Name);
  void reportMissed();
  /// Runs the passes on Core, and instruments it among them.
  void transform();
  void runPasses(ArrayRef<StringRef> Names);
  void verify(StringRef After);
  void compileIR();
  void blamePipeline();
  void dumpIR(Backend &Back);
  /// Shows the dumps and the messages so far, and writes the rule for `make`. Returns whether to go
  /// on.
  bool showProgress();
  void showDiagnostics();
  std::vector<StringRef> pathsRead() const;
  /// Whether writing to `Output` destroys no input. Reports it otherwise.
  bool mayOverwrite(StringRef Output);
  void writeRule();
  void deliver(std::string Bytes);

  syntax::Unit U;
  Dumps Shown;
  opt::MissedOptimizations Missed;
  std::set<std::pair<SourceLoc, std::string>> Remarked;
  OptimizationRecord Record;
  /// The contents of the inputs, in order.
  std::vector<Binary> Files;
  /// What went wrong outside the program, kept for `--json`.
  std::vector<std::string> Complaints;
  ExitCode Status = Success;
  /// Whether the program came as IR or objects, which a user may have written.
  bool IsForeign = false;
};

/// Reads the command line, and answers `--help` and its like. Otherwise runs a job, and
/// gives it to `Finish` if there is something to link, which returns the exit code.
[[noreturn]] void runCommand(const Command &Tool, int Argc, char **Argv, int (*Finish)(Job &));

} // namespace setlan::driver
