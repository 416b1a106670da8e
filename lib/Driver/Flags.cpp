#include "Driver/Flags.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/raw_ostream.h"

namespace setlan::driver {

using enum Audience;

template <auto Member> static void turnOn(Request &R, StringRef) { R.*Member = true; }

template <unsigned Level, bool ForSize = false> static void setLevel(Request &R, StringRef) {
  R.OptLevel = Level;
  R.OptimizesForSize = ForSize;
  R.HasOptLevel = true;
}

template <Product Wanted> static void want(Request &R, StringRef Spelling) {
  R.Wanted = Wanted;
  if (!llvm::is_contained(R.Products, Spelling))
    R.Products.push_back(Spelling);
}

template <bool core::Instruments::*Member, bool AsJson = false>
static void watch(Request &R, StringRef) {
  R.Instruments.*Member = true;
  R.Instruments.WritesJson |= AsJson;
}

static constexpr Flag Flags[] = {
    {"-o", "PATH", Compiler, trLater("write to PATH; '-' is standard output for text"),
     [](Request &R, StringRef Path) { R.Output = Path; }},
    {"-x", "LANG", Both, trLater("one of {0}"),
     [](Request &R, StringRef Name) { R.LanguageName = Name; }},
    {"-O0", "", Both, trLater("do not optimise; also -O1, -O2 (the default) and -O3"), setLevel<0>},
    {"-O1", "", Both, nullptr, setLevel<1>},
    {"-O2", "", Both, nullptr, setLevel<2>},
    {"-O3", "", Both, nullptr, setLevel<3>},
    {"-O", "", Both, nullptr, setLevel<2>},
    {"-Os", "", Both, trLater("like -O2, but prefer small code"), setLevel<2, true>},
    {"-g", "", Compiler, trLater("add debug information; the default level becomes -O0"),
     turnOn<&Options::DebugInfo>},
    {"-ggdb", "", Compiler, nullptr, turnOn<&Options::DebugInfo>},
    {"-g", "", Runner, trLater("after a run-time error or Ctrl-C, show the calls in progress"),
     watch<&core::Instruments::ShowsCalls>},
    {"--trace", "", Both, trLater("show each statement as it runs, and what it changed"),
     watch<&core::Instruments::Traces>},
    {"--trace=json", "", Both, trLater("the same, for another program to read"),
     watch<&core::Instruments::Traces, true>},
    {"--profile", "", Both, trLater("at the end, show the lines where the time went"),
     watch<&core::Instruments::Profiles>},
    {"--profile=json", "", Both, trLater("the same, for another program to read"),
     watch<&core::Instruments::Profiles, true>},
    {"-gline-tables-only", "", Compiler, trLater("record only the source line of each instruction"),
     turnOn<&Options::LineTables>},
    {"-ffile-prefix-map=", "A=B", Compiler, trLater("record paths that start with A under B"),
     [](Request &R, StringRef Pair) { R.PrefixPairs.push_back(Pair); }},
    {"-march=", "CPU", Compiler, trLater("compile for that CPU; 'native' is this one"),
     [](Request &R, StringRef Name) { R.Cpu = Name; }},
    {"--target=", "NAME", Compiler, trLater("compile for another kind of machine"),
     [](Request &R, StringRef Name) { R.TargetName = Name; }},
    {"-finterruptible", "", Compiler, trLater("for WebAssembly: let any engine stop a long loop"),
     turnOn<&Options::IsInterruptible>},
    {"-emit-core", "", Compiler, trLater("write Core as text (STEM.core)"),
     want<Product::CoreText>},
    {"-emit-llvm", "", Compiler, trLater("write LLVM IR as text (STEM.ll); with -c, as bitcode"),
     want<Product::LLVMText>},
    {"-S", "", Compiler, trLater("write assembly (STEM.s)"), want<Product::Assembly>},
    {"-c", "", Compiler, trLater("write an object file (STEM.o)"), want<Product::Object>},
    {"-fsyntax-only", "", Compiler, trLater("only parse and type-check each FILE"),
     want<Product::Nothing>},
    {"-MD", "", Compiler, trLater("also write a rule for make that names the imports (STEM.d)"),
     turnOn<&Request::WritesRule>},
    {"-MMD", "", Compiler, nullptr, turnOn<&Request::WritesRule>},
    {"-MF", "PATH", Compiler, trLater("write that rule to PATH"),
     [](Request &R, StringRef Path) { R.RulePath = Path; }},
    {"-MP", "", Compiler, trLater("add an empty rule for each import"),
     turnOn<&Options::AddsEmptyRules>},
    {"-fno-checks", "", Compiler, trLater("leave overflow, division by zero and indexes unchecked"),
     turnOn<&Options::OmitsChecks>},
    {"-fno-imports", "", Both, trLater("refuse a program that imports another file"),
     turnOn<&Options::RefusesImports>},
    {"-fno-pass=", "NAME", Compiler, trLater("leave out one of the passes on Core"),
     [](Request &R, StringRef Name) { R.DisabledPasses.push_back(Name); }},
    {"--passes=", "A,B", Compiler, trLater("run just these passes on Core, in this order"),
     [](Request &R, StringRef List) { R.PassList = List; }},
    {"--llvm-passes=", "A,B", Compiler, trLater("run just these passes of LLVM, in opt's syntax"),
     [](Request &R, StringRef Pipeline) { R.LLVMPipeline = Pipeline; }},
    {"-Rpass", "", Compiler, trLater("say what the passes rewrite, and where values are copied"),
     turnOn<&Options::GivesRemarks>},
    {"-Rpass-missed", "", Compiler, trLater("say which loops and checks are left, and why"),
     turnOn<&Options::GivesMissedRemarks>},
    {"-fsave-optimization-record", "", Compiler,
     trLater("also write the remarks of all passes (STEM.opt.yaml)"),
     turnOn<&Request::WritesRecord>},
    {"--dump-tokens", "", Compiler, trLater("print the tokens and stop"),
     turnOn<&Options::DumpsTokens>},
    {"--dump-ast", "", Compiler, trLater("print the syntax tree and stop"),
     turnOn<&Options::DumpsTree>},
    {"--dump-symbols", "", Compiler, trLater("print the scopes and stop"),
     turnOn<&Options::DumpsSymbols>},
    {"--dump-core", "", Compiler, trLater("print Core, after its passes, and stop"),
     turnOn<&Options::DumpsCore>},
    {"--dump-core-after=", "PASS", Compiler,
     trLater("print Core after PASS, 'lower' or 'all', and stop"),
     [](Request &R, StringRef Name) { R.DumpsCoreAfter.push_back(Name); }},
    {"--dump-llvm-after=", "PASS", Compiler,
     trLater("print the IR after PASS, 'codegen' or 'all', and stop"),
     [](Request &R, StringRef Name) { R.DumpsLLVMAfter = Name; }},
    {"--json", "", Compiler, trLater("write the dumps and the messages as JSON"),
     turnOn<&Options::WritesJson>},
    {"--source-map", "", Compiler, trLater("write Core, IR or assembly as JSON, with its source"),
     [](Request &R, StringRef) { R.MapsSource = R.WritesJson = true; }},
    {"--stdin-name=", "NAME", Compiler, trLater("what messages call standard input"),
     [](Request &R, StringRef Name) { R.StandardInputName = Name; }},
    {"--course", "", Runner, trLater("answer as the handouts of Setlan's course ask"),
     turnOn<&Options::FollowsCourse>},
    {"-t", "", Runner, trLater("print the tokens, then run"), turnOn<&Options::DumpsTokens>},
    {"-a", "", Runner, trLater("print the syntax tree, then run"), turnOn<&Options::DumpsTree>},
    {"-s", "", Runner, trLater("print the scopes, then run"), turnOn<&Options::DumpsSymbols>},
    {"-w", "", Both, trLater("give no warnings"), turnOn<&Options::IgnoresWarnings>},
    {"-Wall", "", Both, trLater("also warn of unused variables and functions"),
     [](Request &R, StringRef) { R.Warnings.WantsAll = true; }},
    {"-Werror", "", Both, trLater("treat warnings as errors; -Werror=NAME, only that one"),
     [](Request &R, StringRef) { R.Warnings.AreErrors = true; }},
    {"-Wno-error", "", Both, nullptr, [](Request &R, StringRef) { R.Warnings.AreErrors = false; }},
    {"-W", "NAME", Both, trLater("give the warning NAME; -Wno-NAME, do not"),
     [](Request &R, StringRef Word) { R.WarningWords.push_back(Word); }},
    {"--messages=", "LANG", Both, trLater("write messages in English (en) or Spanish (es)"),
     [](Request &R, StringRef Name) { R.MessageLanguage = Name; }},
    {"--print-runtime", "", Compiler, trLater("print the path of the runtime's static library"),
     turnOn<&Options::ShowsRuntime>},
    {"--print-targets", "", Compiler, trLater("list the targets of this build"),
     turnOn<&Options::ShowsTargets>},
    {"-v", "", Compiler, trLater("say what is compiled, for what, and by which passes"),
     turnOn<&Options::IsVerbose>},
    {"--help", "", Both, trLater("print this help"), turnOn<&Options::ShowsHelp>},
    {"-h", "", Both, nullptr, turnOn<&Options::ShowsHelp>},
    {"--version", "", Both, trLater("print the version"), turnOn<&Options::ShowsVersion>},
};

std::vector<Flag> flagsOf(const Command &Tool) {
  std::vector<Flag> Known;
  for (const Flag &F : Flags)
    if (F.For == Both || F.For == (Tool.Runs ? Runner : Compiler))
      Known.push_back(F);
  return Known;
}

std::string inputNames(const Command &Tool) {
  std::string Names;
  for (const syntax::Language *Lang : Tool.Languages)
    Names += Lang->Name.str() + ", ";
  return Names + "core, ir";
}

std::string targetNames(const Command &Tool, StringRef Separator) {
  return llvm::join(llvm::map_range(Tool.Targets, [](const Target &T) { return T.Name; }),
                    Separator);
}

std::string helpFor(const Command &Tool) {
  std::string Extensions;
  for (const syntax::Language *Lang : Tool.Languages)
    Extensions += Lang->Extension.str() + ", ";
  Extensions += Tool.Runs ? ".core, .ll, .bc" : ".core, .ll, .bc, .o";

  std::string Text;
  llvm::raw_string_ostream Out(Text);
  Sentence Usage =
      Tool.Runs
          ? tr("usage: {0} [options] [FILE]\n\nCompiles FILE, or standard input, and runs it at "
               "once.")
          : tr("usage: {0} [options] FILE\n\nCompiles FILE to a standalone executable, ./STEM.");
  Out << Usage.with(Tool.Name).str() << "\n"
      << tr("The extension says what FILE holds: {0}.", Extensions).str() << "\n\n"
      << tr("options:").str() << "\n";
  for (const Flag &F : flagsOf(Tool)) {
    bool IsJoined = F.ValueName.empty() || F.Spelling.ends_with("=") || F.Spelling == "-W";
    std::string Written = (F.Spelling + (IsJoined ? "" : " ") + F.ValueName).str();
    if (F.Help)
      Out << "  " << llvm::left_justify(Written + " ", 24) << tr(F.Help, inputNames(Tool)).str()
          << "\n";
  }
  Out << "\n"
      << tr("exit status: 0 success, 1 the program was rejected, 2 wrong usage or a file\n"
            "that cannot be read or written, 3 run-time error")
             .str()
      << "\n";
  return Text;
}

} // namespace setlan::driver
