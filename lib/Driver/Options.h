// The command lines of `setlanc` and `setlan`. See docs/commands.md.
#pragma once

#include "CodeGen/PrefixMap.h"
#include "Driver/Target.h"
#include "Sema/Language.h"

namespace setlan::driver {

/// A command: what it is called, whether it runs programs, and the languages and targets it knows.
struct Command {
  StringRef Name;
  bool Runs;
  syntax::LanguageList Languages;
  /// The first is this machine.
  ArrayRef<Target> Targets;
};

/// The stages at which a program can come in.
enum class InputKind : uint8_t { Source, Core, IR, Object };
enum class Product : uint8_t { Executable, Object, Assembly, Bitcode, LLVMText, CoreText, Nothing };
enum ExitCode : uint8_t { Success = 0, Rejected = 1, BadUsage = 2 };

/// What `--dump-core-after` takes besides the names of passes.
constexpr StringRef AfterLowering = "lower";
constexpr StringRef AfterAll = "all";

struct Input {
  std::string Path;
  InputKind Kind;
  /// In case it is source.
  const syntax::Language *Lang;
};

struct Options {
  Command Tool;
  /// One file, or several of IR and objects; or several programs, if each is only checked.
  std::vector<Input> Inputs;
  bool ChecksEachAlone = false;
  /// Whether `-x` said what the inputs are.
  bool KindIsStated = false;
  std::string StandardInputName = "<stdin>";
  std::string Output;
  Product Wanted = Product::Executable;
  /// Where to write a rule for `make`, if anywhere.
  std::string RulePath;
  bool AddsEmptyRules = false;
  /// The same for the record of optimisations.
  std::string RecordPath;
  codegen::PrefixMap Prefixes;

  const Target *For = nullptr;
  unsigned OptLevel = 2;
  bool DebugInfo = false;
  bool LineTables = false;
  bool OptimizesForSize = false;
  bool OmitsChecks = false;
  /// What `-march` names; empty for the oldest CPU of the target.
  StringRef Cpu;
  bool IsInterruptible = false;
  /// The passes to run on Core, in order.
  std::vector<StringRef> Passes;
  /// Whether the simplifier runs after each.
  bool Simplifies = false;
  /// LLVM's passes, if not those of the level.
  std::optional<StringRef> LLVMPipeline;
  core::Instruments Instruments;

  bool RefusesImports = false;
  bool IgnoresWarnings = false;
  WarningOptions Warnings;
  bool GivesRemarks = false;
  bool GivesMissedRemarks = false;
  bool WritesJson = false;
  bool FollowsCourse = false;

  bool MapsSource = false;
  bool DumpsTokens = false;
  bool DumpsTree = false;
  bool DumpsSymbols = false;
  bool DumpsCore = false;
  std::vector<StringRef> DumpsCoreAfter;
  std::optional<StringRef> DumpsLLVMAfter;

  bool ShowsHelp = false;
  bool ShowsVersion = false;
  bool ShowsRuntime = false;
  bool ShowsTargets = false;
  bool IsVerbose = false;

  bool isForThisCpu() const { return Cpu == "native"; }
  bool keepsRecord() const { return !RecordPath.empty(); }
  bool dumpsCore() const { return DumpsCore || !DumpsCoreAfter.empty(); }
  bool dumpsAnything() const {
    return DumpsTokens || DumpsTree || DumpsSymbols || dumpsCore() || DumpsLLVMAfter;
  }
  bool needsCore() const {
    return Wanted != Product::Nothing || dumpsCore() || DumpsLLVMAfter || GivesRemarks ||
           GivesMissedRemarks;
  }
};

/// Fills in the defaults too: the language, the passes, and the output's name.
llvm::Expected<Options> parseOptions(const Command &Tool, ArrayRef<const char *> Arguments);

std::string helpFor(const Command &Tool);
std::string targetNames(const Command &Tool, StringRef Separator);

} // namespace setlan::driver
