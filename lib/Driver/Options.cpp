#include "Basic/Translate.h"
#include "Driver/Backend.h"
#include "Driver/Flags.h"
#include "Driver/Optimize.h"
#include "Opt/Opt.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"

namespace setlan::driver {

/// Applies the option at the front of `Arguments`, and removes it with its value.
static llvm::Error parseFlag(Request &R, ArrayRef<const char *> &Arguments) {
  StringRef Argument = Arguments.front();
  Arguments = Arguments.drop_front();
  SmallVector<StringRef> Spellings;
  for (const Flag &F : flagsOf(R.Tool)) {
    Spellings.push_back(F.Spelling);
    StringRef Value = Argument;
    if (F.ValueName.empty() ? Argument != F.Spelling : !Value.consume_front(F.Spelling))
      continue;
    bool MayBeEmpty = F.Spelling.ends_with("-passes=");
    if (Value.empty() && !MayBeEmpty && F.Spelling != "-W" && !Arguments.empty()) {
      Value = Arguments.front();
      Arguments = Arguments.drop_front();
    }
    if (Value.empty() && !MayBeEmpty)
      return makeError(tr("{0} needs a {1}", quote(F.Spelling), F.ValueName));
    F.Apply(R, Value);
    return llvm::Error::success();
  }
  // `-ta` is `-t -a`.
  if (R.Tool.Runs && Argument.drop_front().find_first_not_of("tasw") == StringRef::npos) {
    for (const Flag &F : flagsOf(R.Tool))
      if (F.Spelling.size() == 2 && Argument.contains(F.Spelling.back()))
        F.Apply(R, F.Spelling);
    return llvm::Error::success();
  }
  StringRef Meant = Argument.size() > 3 ? closestSpelling(Argument, Spellings) : "";
  return makeError(suggesting(tr("unknown option {0}", quote(Argument)), Meant));
}

static InputKind kindOfFile(StringRef Path) {
  return llvm::StringSwitch<InputKind>(llvm::sys::path::extension(Path))
      .CaseLower(".core", InputKind::Core)
      .CaseLower(".ll", InputKind::IR)
      .CaseLower(".bc", InputKind::IR)
      .CaseLower(".o", InputKind::Object)
      .Default(InputKind::Source);
}

static InputKind kindNamed(StringRef Name) {
  return llvm::StringSwitch<InputKind>(Name)
      .CaseLower("core", InputKind::Core)
      .CaseLower("ir", InputKind::IR)
      .Default(InputKind::Source);
}

static llvm::Error chooseInputs(Request &R, SmallVector<StringRef> Paths) {
  if (Paths.empty() && !R.Tool.Runs)
    return makeError(tr("no input file"));
  if (Paths.empty())
    Paths.push_back("-");
  R.KindIsStated = R.LanguageName.has_value();
  for (StringRef Path : Paths) {
    InputKind Kind = R.LanguageName ? kindNamed(*R.LanguageName) : kindOfFile(Path);
    const syntax::Language *Lang = &syntax::languageOfFile(R.Tool.Languages, Path);
    if (R.LanguageName && Kind == InputKind::Source) {
      Lang = syntax::languageNamed(R.Tool.Languages, *R.LanguageName);
      if (!Lang)
        return makeError(tr("unknown language {0}; the languages are {1}", quote(*R.LanguageName),
                            inputNames(R.Tool)));
    }
    R.Inputs.push_back({Path.str(), Kind, Lang});
  }
  auto IsProgram = [](const Input &Given) {
    return Given.Kind == InputKind::Source || Given.Kind == InputKind::Core;
  };
  if (Paths.size() == 1 || llvm::none_of(R.Inputs, IsProgram))
    return llvm::Error::success();
  R.ChecksEachAlone = R.Wanted == Product::Nothing && llvm::all_of(R.Inputs, IsProgram) &&
                      !R.dumpsAnything() && !R.WritesRule && R.RulePath.empty();
  if (!R.ChecksEachAlone)
    return makeError(
        tr("one program at a time: got {0} and {1}", quote(Paths[0]), quote(Paths[1])));
  return llvm::Error::success();
}

static llvm::Error choosePasses(Request &R) {
  R.Passes = opt::passNames(R.OptLevel > 0);
  if (R.PassList) {
    SmallVector<StringRef> Listed;
    R.PassList->split(Listed, ',', /*MaxSplit=*/-1, /*KeepEmpty=*/false);
    R.Passes.assign(Listed.begin(), Listed.end());
  }
  std::vector<StringRef> Shown = R.DumpsCoreAfter;
  llvm::erase_if(Shown, [](StringRef Name) { return Name == AfterLowering || Name == AfterAll; });
  for (StringRef Name : llvm::concat<StringRef>(R.Passes, R.DisabledPasses, Shown))
    if (!llvm::is_contained(opt::passNames(), Name))
      return makeError(tr("unknown pass {0}; the passes are {1}", quote(Name),
                          llvm::join(opt::passNames(), ", ")));
  llvm::erase_if(R.Passes,
                 [&](StringRef Name) { return llvm::is_contained(R.DisabledPasses, Name); });
  R.Simplifies = R.OptLevel > 0 && !llvm::is_contained(R.DisabledPasses, opt::SimplifierName);
  for (StringRef Name : Shown)
    if (!llvm::is_contained(R.Passes, Name))
      return makeError(tr("the pass {0} does not run with these options", quote(Name)));
  return checkPipeline(R.LLVMPipeline.value_or(""));
}

static llvm::Error chooseWarnings(Request &R) {
  for (StringRef Word : R.WarningWords) {
    StringRef Name = Word;
    bool IsNegated = Name.consume_front("no-");
    bool IsAboutErrors = Name.consume_front("error=");
    std::optional<Warning> Which = warningNamed(Name);
    if (!Which)
      return makeError(tr("unknown option {0}; the warnings are {1}", quote(("-W" + Word).str()),
                          llvm::join(warningNames(), ", ")));
    if (IsAboutErrors)
      R.Warnings.IsError[*Which] = !IsNegated;
    // `-Wno-error=NAME` neither turns a warning on nor off.
    if (!IsAboutErrors || !IsNegated)
      R.Warnings.IsOn[*Which] = !IsNegated;
  }
  return llvm::Error::success();
}

static llvm::Error chooseTarget(Request &R) {
  const Target *ThisMachine = &R.Tool.Targets.front();
  R.For = R.TargetName ? findTarget(R.Tool.Targets, *R.TargetName) : ThisMachine;
  if (R.TargetName && !R.For)
    return makeError(tr("unknown target {0}; the targets are {1}", quote(*R.TargetName),
                        targetNames(R.Tool, ", ")));
  if (R.For != ThisMachine && (R.isForThisCpu() || R.ShowsRuntime))
    return makeError(tr("{0} is only for this machine's target, {1}",
                        quote(R.ShowsRuntime ? "--print-runtime" : "-march=native"),
                        ThisMachine->Name));
  return checkCpu(R);
}

static StringRef extensionOf(const Options &Opts) {
  switch (Opts.Wanted) {
  case Product::Object:
    return ".o";
  case Product::Assembly:
    return ".s";
  case Product::Bitcode:
    return ".bc";
  case Product::LLVMText:
    return ".ll";
  case Product::CoreText:
    return ".core";
  default:
    if (Opts.For->isWindows())
      return ".exe";
    return Opts.For->isWasm() ? ".wasm" : "";
  }
}

static llvm::Error chooseProduct(Request &R) {
  // As for Clang, `-emit-llvm` is text with `-S`, and bitcode with `-c`.
  auto IsIRWith = [&](StringRef Other) {
    return R.Products.size() == 2 && llvm::is_contained(R.Products, "-emit-llvm") &&
           llvm::is_contained(R.Products, Other);
  };
  bool IsNamedAsBitcode = StringRef(R.Output).ends_with_insensitive(".bc");
  if (IsIRWith("-S"))
    R.Wanted = Product::LLVMText;
  else if (R.Products.size() > 1 && !IsIRWith("-c"))
    return makeError(
        tr("{0} and {1} cannot be combined", quote(R.Products[0]), quote(R.Products[1])));
  else if (IsIRWith("-c") || (R.Wanted == Product::LLVMText && IsNamedAsBitcode))
    R.Wanted = Product::Bitcode;
  if ((!R.Tool.Runs || R.FollowsCourse) && R.dumpsAnything())
    R.Wanted = Product::Nothing;
  return llvm::Error::success();
}

static llvm::Error chooseOutput(Request &R) {
  bool IsBinary = R.Wanted == Product::Executable || R.Wanted == Product::Object;
  bool FillsTerminal = R.Wanted == Product::Bitcode && llvm::sys::Process::StandardOutIsDisplayed();
  if (R.Output == "-" && (IsBinary || FillsTerminal))
    return makeError(tr("only text goes to standard output; add -emit-llvm or -S, or name a file"));

  StringRef First = R.Inputs.front().Path;
  std::string Stem = ("./" + (First == "-" ? "a" : llvm::sys::path::stem(First))).str();
  // What is written besides the output lies beside it, if that is a file.
  bool IsFile = !R.Output.empty() && R.Output != "-" && !R.Output.starts_with("/dev/");
  std::string Beside =
      IsFile ? StringRef(R.Output).drop_back(llvm::sys::path::extension(R.Output).size()).str()
             : Stem;
  if (R.Output.empty())
    R.Output = Stem + extensionOf(R).str();
  if (R.WritesRule && R.RulePath.empty())
    R.RulePath = Beside + ".d";
  if (R.WritesRecord && R.Wanted != Product::Nothing)
    R.RecordPath = Beside + ".opt.yaml";
  using llvm::sys::path::remove_leading_dotslash;
  if (remove_leading_dotslash(R.RulePath) == remove_leading_dotslash(R.Output) && R.Output != "-")
    return makeError(tr("the rule for make would replace the output {0}", quote(R.Output)));
  return llvm::Error::success();
}

static llvm::Error choosePrefixes(Request &R) {
  for (StringRef Pair : R.PrefixPairs) {
    if (!Pair.contains('='))
      return makeError(tr("{0} needs a {1}", quote("-ffile-prefix-map="), "OLD=NEW"));
    auto [Old, New] = Pair.split('=');
    R.Prefixes.add(Old, New);
  }
  return llvm::Error::success();
}

static llvm::Error chooseInstruments(Request &R) {
  core::Instruments &Wanted = R.Instruments;
  if (Wanted.Traces && Wanted.Profiles)
    return makeError(tr("{0} and {1} cannot be combined", quote("--trace"), quote("--profile")));
  if (Wanted.Traces || Wanted.Profiles) {
    std::string Option = quote(Wanted.Traces ? "--trace" : "--profile");
    const Input &First = R.Inputs.front();
    if (R.Wanted == Product::CoreText)
      return makeError(tr("{0} and {1} cannot be combined", Option, quote("-emit-core")));
    if (First.Kind == InputKind::IR || First.Kind == InputKind::Object)
      return makeError(
          tr("'{0}' is compiled already, and {1} needs its source", First.Path, Option));
  }
  // IR from `-O0 -g` stays as plain as any, and calls only the public interface.
  bool WritesMachineCode =
      llvm::is_contained({Product::Executable, Product::Object, Product::Assembly}, R.Wanted);
  Wanted.ShowsCalls |= Wanted.Traces || (R.DebugInfo && WritesMachineCode);
  return llvm::Error::success();
}

llvm::Expected<Options> parseOptions(const Command &Tool, ArrayRef<const char *> Arguments) {
  Request R;
  R.Tool = Tool;
  SmallVector<StringRef> Paths;
  while (!Arguments.empty()) {
    StringRef Next = Arguments.front();
    if (Next == "--") {
      llvm::append_range(Paths, Arguments.drop_front());
      break;
    }
    if (Next.size() < 2 || Next.front() != '-') {
      Paths.push_back(Next);
      Arguments = Arguments.drop_front();
    } else if (llvm::Error Problem = parseFlag(R, Arguments)) {
      return Problem;
    }
  }
  if (llvm::Error Problem = checkMessageLanguage(R.MessageLanguage))
    return Problem;
  if (llvm::Error Problem = chooseTarget(R))
    return Problem;
  R.ShowsVersion |= R.IsVerbose && Paths.empty();
  if (R.ShowsHelp || R.ShowsVersion || R.ShowsRuntime || R.ShowsTargets)
    return R;

  if (R.DebugInfo && !R.HasOptLevel)
    R.OptLevel = 0;
  if (llvm::Error Problem = chooseWarnings(R))
    return Problem;
  if (llvm::Error Problem = chooseInputs(R, Paths))
    return Problem;
  if (llvm::Error Problem = choosePasses(R))
    return Problem;
  if (llvm::Error Problem = chooseProduct(R))
    return Problem;
  if (llvm::Error Problem = chooseOutput(R))
    return Problem;
  if (llvm::Error Problem = choosePrefixes(R))
    return Problem;
  if (llvm::Error Problem = chooseInstruments(R))
    return Problem;
  return R;
}

} // namespace setlan::driver
