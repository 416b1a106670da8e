// The command lines of `setlanc` and `setlan`. See docs/commands.md.
#pragma once

#include "Syntax/Language.h"

namespace setlan::driver {

enum class Command : uint8_t { Compile, Run };

enum class Product : uint8_t { Executable, Object, Assembly, LLVMText, Nothing };

enum ExitCode : uint8_t { Success = 0, Rejected = 1, BadUsage = 2 };

struct Options {
  Command Tool = Command::Compile;
  std::string Input;
  std::string Output;
  const syntax::Language *Lang = nullptr;
  Product Wanted = Product::Executable;

  unsigned OptLevel = 2;
  bool DebugInfo = false;
  bool TunesForThisCpu = false;
  std::vector<std::string> DisabledPasses;

  bool IgnoresWarnings = false;
  bool WarningsAreErrors = false;

  bool DumpsTokens = false;
  bool DumpsTree = false;
  bool DumpsSymbols = false;
  bool DumpsCore = false;

  bool ShowsHelp = false;
  bool ShowsVersion = false;
};

StringRef nameOf(Command Tool);

/// Fills in the defaults too: the language, and the output's name.
llvm::Expected<Options> parseOptions(Command Tool, ArrayRef<const char *> Arguments);

void printHelp(Command Tool, raw_ostream &Out);

} // namespace setlan::driver
