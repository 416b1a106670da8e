#include "Driver/Options.h"

#include "Frontend/Frontend.h"
#include "Opt/Opt.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/raw_ostream.h"

namespace setlan::driver {

namespace {

/// What the command line says, before it is checked as a whole.
struct Request : Options {
  std::optional<StringRef> LanguageName;
  bool HasOptLevel = false;
  SmallVector<StringRef> Products;
};

enum Audience : uint8_t { Compiler = 1, Runner = 2, Both = 3 };

struct Flag {
  StringRef Spelling;
  StringRef ValueName; ///< Empty if it takes no value.
  Audience For;
  StringRef Help; ///< Empty if another line of the help covers it.
  void (*Apply)(Request &, StringRef Value);
};

} // namespace

template <bool Options::*Member> static void turnOn(Request &R, StringRef) { R.*Member = true; }

template <unsigned Level> static void setLevel(Request &R, StringRef) {
  R.OptLevel = Level;
  R.HasOptLevel = true;
}

template <Product Wanted> static void want(Request &R, StringRef Spelling) {
  R.Wanted = Wanted;
  if (!llvm::is_contained(R.Products, Spelling))
    R.Products.push_back(Spelling);
}

static constexpr Flag Flags[] = {
    {"-o", "PATH", Compiler, "write to PATH; '-' is standard output for text",
     [](Request &R, StringRef Path) { R.Output = Path; }},
    {"-x", "LANG", Both, "setlan, subsetl, plen, sapphire or supercool",
     [](Request &R, StringRef Name) { R.LanguageName = Name; }},
    {"-O0", "", Both, "do not optimise; also -O1, -O2 (the default) and -O3", setLevel<0>},
    {"-O1", "", Both, "", setLevel<1>},
    {"-O2", "", Both, "", setLevel<2>},
    {"-O3", "", Both, "", setLevel<3>},
    {"-O", "", Both, "", setLevel<2>},
    {"-g", "", Compiler, "add debug information; the default level becomes -O0",
     turnOn<&Options::DebugInfo>},
    {"-march=native", "", Compiler, "tune for this CPU", turnOn<&Options::TunesForThisCpu>},
    {"-emit-llvm", "", Compiler, "write LLVM IR as text (STEM.ll)", want<Product::LLVMText>},
    {"-S", "", Compiler, "write assembly (STEM.s)", want<Product::Assembly>},
    {"-c", "", Compiler, "write an object file (STEM.o)", want<Product::Object>},
    {"-fsyntax-only", "", Compiler, "only parse and type-check", want<Product::Nothing>},
    {"-fno-pass=", "NAME", Compiler, "leave out one of the passes on Core",
     [](Request &R, StringRef Name) { R.DisabledPasses.push_back(Name.str()); }},
    {"--dump-tokens", "", Compiler, "print the tokens and stop", turnOn<&Options::DumpsTokens>},
    {"--dump-ast", "", Compiler, "print the syntax tree and stop", turnOn<&Options::DumpsTree>},
    {"--dump-symbols", "", Compiler, "print the scopes and stop", turnOn<&Options::DumpsSymbols>},
    {"--dump-core", "", Compiler, "print Core, after its passes, and stop",
     turnOn<&Options::DumpsCore>},
    {"-t", "", Runner, "print the tokens, then run", turnOn<&Options::DumpsTokens>},
    {"-a", "", Runner, "print the syntax tree, then run", turnOn<&Options::DumpsTree>},
    {"-s", "", Runner, "print the scopes, then run", turnOn<&Options::DumpsSymbols>},
    {"-w", "", Both, "give no warnings", turnOn<&Options::IgnoresWarnings>},
    {"-Werror", "", Both, "treat warnings as errors", turnOn<&Options::WarningsAreErrors>},
    {"--help", "", Both, "print this help", turnOn<&Options::ShowsHelp>},
    {"-h", "", Both, "", turnOn<&Options::ShowsHelp>},
    {"--version", "", Both, "print the version", turnOn<&Options::ShowsVersion>},
};

static auto flagsOf(Command Tool) {
  return llvm::make_filter_range(Flags, [Tool](const Flag &F) {
    return F.For & (Tool == Command::Compile ? Compiler : Runner);
  });
}

StringRef nameOf(Command Tool) { return Tool == Command::Compile ? "setlanc" : "setlan"; }

void printHelp(Command Tool, raw_ostream &Out) {
  if (Tool == Command::Compile)
    Out << "usage: setlanc [options] FILE\n\nCompiles FILE to a standalone executable, ./STEM.\n";
  else
    Out << "usage: setlan [options] [FILE]\n\nCompiles FILE, or standard input, and runs it at "
           "once.\n";
  Out << "The language follows from the extension: .stl, .subl, .plen, .sp or .sc.\n\noptions:\n";
  for (const Flag &F : flagsOf(Tool)) {
    std::string Usage =
        (F.Spelling + (F.ValueName.empty() || F.Spelling.ends_with("=") ? "" : " ") + F.ValueName)
            .str();
    if (!F.Help.empty())
      Out << "  " << llvm::left_justify(Usage, 17) << F.Help << "\n";
  }
  Out << "\nexit status: 0 success, 1 the program was rejected, 2 wrong usage or a file\n"
         "that cannot be read or written, 3 run-time error\n";
}

/// Applies the option at the front of `Arguments`, and removes it with its value.
static llvm::Error parseFlag(Request &R, ArrayRef<const char *> &Arguments) {
  StringRef Argument = Arguments.consume_front();
  SmallVector<StringRef> Spellings;
  for (const Flag &F : flagsOf(R.Tool)) {
    Spellings.push_back(F.Spelling);
    StringRef Value = Argument;
    if (F.ValueName.empty() ? Argument != F.Spelling : !Value.consume_front(F.Spelling))
      continue;
    if (Value.empty() && !Arguments.empty())
      Value = Arguments.consume_front();
    if (Value.empty())
      return llvm::createStringError(quote(F.Spelling) + " needs a " + F.ValueName);
    F.Apply(R, Value);
    return llvm::Error::success();
  }
  if (R.Tool == Command::Run &&
      Argument.drop_front().find_first_not_of("tasw") == StringRef::npos) {
    for (char Letter : Argument.drop_front()) {
      const char Single[] = {'-', Letter, 0};
      const char *Text = Single;
      ArrayRef<const char *> One(Text);
      llvm::cantFail(parseFlag(R, One));
    }
    return llvm::Error::success();
  }
  StringRef Meant = Argument.size() > 3 ? closestSpelling(Argument, Spellings) : "";
  return llvm::createStringError("unknown option " + quote(Argument) + didYouMean(Meant));
}

static llvm::Error chooseOutput(Request &R) {
  // `-S -emit-llvm` is how Clang asks for IR as text.
  if (R.Products.size() == 2 && llvm::is_contained(R.Products, "-S") &&
      llvm::is_contained(R.Products, "-emit-llvm"))
    R.Wanted = Product::LLVMText;
  else if (R.Products.size() > 1)
    return llvm::createStringError(quote(R.Products[0]) + " and " + quote(R.Products[1]) +
                                   " cannot be combined");
  if (R.Tool == Command::Compile && (R.DumpsTokens || R.DumpsTree || R.DumpsSymbols || R.DumpsCore))
    R.Wanted = Product::Nothing;
  if (R.Output == "-" && (R.Wanted == Product::Executable || R.Wanted == Product::Object))
    return llvm::createStringError(
        "only text goes to standard output; add -emit-llvm or -S, or name a file");
  constexpr const char *Extensions[] = {"", ".o", ".s", ".ll", ""};
  if (R.Output.empty())
    R.Output = ("./" + (R.Input == "-" ? "a" : llvm::sys::path::stem(R.Input)) +
                Extensions[static_cast<int>(R.Wanted)])
                   .str();
  return llvm::Error::success();
}

llvm::Expected<Options> parseOptions(Command Tool, ArrayRef<const char *> Arguments) {
  Request R;
  R.Tool = Tool;
  SmallVector<StringRef> Inputs;
  while (!Arguments.empty()) {
    if (StringRef Next = Arguments.front(); Next == "--") {
      llvm::append_range(Inputs, Arguments.drop_front());
      break;
    } else if (Next.size() < 2 || Next.front() != '-') {
      Inputs.push_back(Arguments.consume_front());
    } else if (llvm::Error Problem = parseFlag(R, Arguments)) {
      return Problem;
    }
  }
  if (R.ShowsHelp || R.ShowsVersion)
    return R;
  if (Inputs.size() > 1)
    return llvm::createStringError("one program at a time: got " + quote(Inputs[0]) + " and " +
                                   quote(Inputs[1]));
  if (Inputs.empty() && Tool == Command::Compile)
    return llvm::createStringError("no input file");
  R.Input = Inputs.empty() ? "-" : Inputs.front();

  R.Lang = R.LanguageName ? languageNamed(*R.LanguageName) : &languageOfFile(R.Input);
  if (!R.Lang) {
    auto Names =
        llvm::map_range(languages(), [](const syntax::Language *Lang) { return Lang->Name; });
    return llvm::createStringError("unknown language " + quote(R.LanguageName.value_or("")) +
                                   "; the languages are " + llvm::join(Names, ", "));
  }
  for (StringRef Pass : R.DisabledPasses)
    if (!llvm::is_contained(opt::passNames(), Pass))
      return llvm::createStringError("unknown pass " + quote(Pass) + "; the passes are " +
                                     llvm::join(opt::passNames(), ", "));
  if (R.DebugInfo && !R.HasOptLevel)
    R.OptLevel = 0;
  if (llvm::Error Problem = chooseOutput(R))
    return Problem;
  return R;
}

} // namespace setlan::driver
