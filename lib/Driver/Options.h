// The command lines of `setlanc` and `setlan`. See docs/commands.md.
#pragma once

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
enum class Product : uint8_t { Executable, Object, Assembly, LLVMText, CoreText, Nothing };
enum ExitCode : uint8_t { Success = 0, Rejected = 1, BadUsage = 2 };

/// What `--dump-core-after` takes besides the names of passes.
constexpr StringRef AfterLowering = "lower";
constexpr StringRef AfterAll = "all";

struct Input {
  std::string Path;
  InputKind Kind;
};

struct Options {
  Command Tool;
  /// One file, or several of IR and objects.
  std::vector<Input> Inputs;
  /// Whether `-x` said what the inputs are.
  bool KindIsStated = false;
  const syntax::Language *Lang = nullptr;
  std::string Output;
  Product Wanted = Product::Executable;

  const Target *For = nullptr;
  unsigned OptLevel = 2;
  bool DebugInfo = false;
  bool LineTables = false;
  bool TunesForThisCpu = false;
  /// The passes to run on Core, in order.
  std::vector<StringRef> Passes;
  /// Whether the simplifier runs after each.
  bool Simplifies = false;

  bool RefusesImports = false;
  bool IgnoresWarnings = false;
  bool WarningsAreErrors = false;
  bool GivesRemarks = false;
  bool WritesJson = false;

  bool DumpsTokens = false;
  bool DumpsTree = false;
  bool DumpsSymbols = false;
  bool DumpsCore = false;
  std::vector<StringRef> DumpsCoreAfter;

  bool ShowsHelp = false;
  bool ShowsVersion = false;
  bool ShowsRuntime = false;
  bool ShowsTargets = false;

  bool needsCore() const {
    return Wanted != Product::Nothing || DumpsCore || !DumpsCoreAfter.empty() || GivesRemarks;
  }
};

/// Fills in the defaults too: the language, the passes, and the output's name.
llvm::Expected<Options> parseOptions(const Command &Tool, ArrayRef<const char *> Arguments);

std::string helpFor(const Command &Tool);
std::string targetNames(const Command &Tool, StringRef Separator);

} // namespace setlan::driver
