#include "Driver/Record.h"

#include "llvm/Support/YAMLParser.h"

namespace setlan::driver {

void OptimizationRecord::noteFunction(const core::Node *N, StringRef Name) {
  FunctionAt.try_emplace(N->Loc, Name);
  for (const core::Node *Operand : N->Operands)
    noteFunction(Operand, Name);
}

void OptimizationRecord::findFunctions(const core::Program &P) {
  EntryName = P.Entry->Name;
  for (const core::Function &F : P.Functions) {
    FunctionAt.try_emplace(F.Loc, F.Name);
    noteFunction(F.Body, F.Name);
  }
}

static std::string quoted(StringRef Text) {
  return '"' + llvm::yaml::escape(Text, /*EscapePrintable=*/false) + '"';
}

void OptimizationRecord::add(StringRef Pass, bool IsMissed, const Diagnostic &Remark,
                             const SourceManager &Sources) {
  Position At = Sources.position(Remark.Range.Begin);
  StringRef Function = FunctionAt.lookup(Remark.Range.Begin);
  Out << "--- " << (IsMissed ? "!Missed" : "!Passed") << "\n"
      << "Pass:            " << Pass << "\n"
      << "Name:            Core\n"
      << "DebugLoc:        { File: " << quoted(At.File->Path) << ", Line: " << At.Line
      << ", Column: " << At.Column << " }\n"
      << "Function:        " << quoted(Function.empty() ? EntryName : Function) << "\n"
      << "Args:\n"
      << "  - String:          " << quoted(Remark.Message) << "\n"
      << "...\n";
}

} // namespace setlan::driver
