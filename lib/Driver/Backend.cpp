#include "Driver/Backend.h"

#include "Basic/LLVMVersions.h"
#include "Driver/Json.h"
#include "Driver/Objects.h"
#include "Driver/Optimize.h"
#include "Driver/Passes/Passes.h"

#include "llvm/Bitcode/BitcodeWriter.h"
#include "llvm/IR/AssemblyAnnotationWriter.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/DiagnosticInfo.h"
#include "llvm/IR/DiagnosticPrinter.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/LegacyPassManager.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/Verifier.h"
#include "llvm/MC/MCSubtargetInfo.h"
#include "llvm/MC/TargetRegistry.h"
#include "llvm/Support/FormattedStream.h"
#include "llvm/Target/TargetMachine.h"
#include "llvm/TargetParser/AArch64TargetParser.h"
#include "llvm/TargetParser/Host.h"
#include "llvm/TargetParser/SubtargetFeature.h"
#include "llvm/TargetParser/X86TargetParser.h"
#include "llvm/Transforms/Utils/ModuleUtils.h"

namespace setlan::driver {

SETLAN_EMBED(debuggerScript, SETLAN_GDB_SCRIPT)

namespace {

/// Writes each source line, as a comment, above the instructions made for it.
class SourceLineWriter : public llvm::AssemblyAnnotationWriter {
public:
  SourceLineWriter(const SourceManager &Sources, const codegen::InstructionOrigins &Origins)
      : Sources(Sources), Origins(Origins) {}

  void emitFunctionAnnot(const llvm::Function *, llvm::formatted_raw_ostream &) override {
    Shown.first = nullptr;
  }

  void emitInstructionAnnot(const llvm::Instruction *I, llvm::formatted_raw_ostream &Out) override {
    auto Origin = Origins.find(I);
    if (Origin == Origins.end() || llvm::isa<llvm::AllocaInst>(I))
      return;
    Position At = Sources.position(Origin->second);
    if (!At.File->hasText() ||
        std::exchange(Shown, {At.File, At.Line}) == std::pair(At.File, At.Line))
      return;
    std::string Quoted = quote(At.File->line(At.Line).trim());
    Out << "  ; " << At.Line << ": " << StringRef(Quoted).drop_front().drop_back() << "\n";
  }

private:
  const SourceManager &Sources;
  const codegen::InstructionOrigins &Origins;
  std::pair<const SourceFile *, unsigned> Shown;
};

} // namespace

/// For Arm, `-march` may also name a version of the architecture, such as `armv8.2-a`.
static const llvm::AArch64::ArchInfo *armVersionOf(const Options &Opts) {
  bool IsArm = Opts.For->triple().isAArch64() && Opts.Cpu.starts_with("armv");
  return IsArm ? llvm::AArch64::parseArch(Opts.Cpu) : nullptr;
}

static std::unique_ptr<llvm::TargetMachine> createMachine(const Options &Opts) {
  Opts.For->Initialize();
  auto Triple = tripleArgument(Opts.For->triple());
  std::string Unused;
  const llvm::Target *Target = llvm::TargetRegistry::lookupTarget(Triple, Unused);
  llvm::SubtargetFeatures Features(Opts.For->Features);
  StringRef Cpu = Opts.For->Cpu;
  if (Opts.isForThisCpu()) {
    Cpu = llvm::sys::getHostCPUName();
    for (const auto &Feature : llvm::sys::getHostCPUFeatures())
      Features.AddFeature(Feature.getKey(), Feature.getValue());
  } else if (const llvm::AArch64::ArchInfo *Version = armVersionOf(Opts)) {
    Features.AddFeature(Version->ArchFeature);
  } else if (!Opts.Cpu.empty()) {
    Cpu = Opts.Cpu;
  }
  llvm::TargetOptions Settings;
  Settings.UseInitArray = true;
  Settings.AllowFPOpFusion = llvm::FPOpFusion::Strict; // The same results on every CPU.
  Settings.MCOptions.AsmVerbose = true;
  auto Level = static_cast<llvm::CodeGenOptLevel>(Opts.OptLevel);
  // Windows loads a program at an address of its choice.
  llvm::Reloc::Model Addresses = Opts.For->isWindows() ? llvm::Reloc::PIC_ : llvm::Reloc::Static;
  return std::unique_ptr<llvm::TargetMachine>(Target->createTargetMachine(
      Triple, Cpu, Features.getString(), Settings, Addresses, std::nullopt, Level));
}

llvm::Error checkCpu(const Options &Opts) {
  if (Opts.Cpu.empty() || Opts.isForThisCpu() || armVersionOf(Opts))
    return llvm::Error::success();
  SmallVector<StringRef> Known;
  if (Opts.For->triple().isX86()) {
    llvm::X86::fillValidCPUArchList(Known, /*Only64Bit=*/true);
  } else {
    std::unique_ptr<llvm::TargetMachine> Machine = createMachine({.For = Opts.For});
    for (const auto &Cpu : Machine->getMCSubtargetInfo()->getAllProcessorDescriptions())
      Known.push_back(Cpu.Key);
  }
  if (llvm::is_contained(Known, Opts.Cpu))
    return llvm::Error::success();
  return makeError(
      suggesting(tr("{0} is not a CPU of the target {1}", quote(Opts.Cpu), Opts.For->Name),
                 closestSpelling(Opts.Cpu, Known)));
}

/// LLVM would print its errors in its own way, and go on.
static void stopAtError(const llvm::DiagnosticInfo *Info, void *) {
  std::string Text;
  llvm::raw_string_ostream Out(Text);
  llvm::DiagnosticPrinterRawOStream Printer(Out);
  Info->print(Printer);
  if (Info->getSeverity() == llvm::DS_Error)
    llvm::report_fatal_error(StringRef(Text));
}

Backend::Backend(const Options &Opts, raw_ostream &Record)
    : Opts(Opts), Machine(createMachine(Opts)), M("program", Context) {
  Context.setDiagnosticHandlerCallBack(stopAtError);
  M.setTargetTriple(tripleArgument(Machine->getTargetTriple()));
  M.setDataLayout(Machine->createDataLayout());
  if (Opts.DumpsLLVMAfter == AfterAll)
    Watcher = watchEveryPass(Ranges);
  else if (Opts.DumpsLLVMAfter)
    Watcher = stopAfterPass(*Opts.DumpsLLVMAfter);
  if (Opts.keepsRecord())
    llvm::cantFail(llvm::setupLLVMOptimizationRemarks(Context, Record, /*RemarksPasses=*/"", "yaml",
                                                      /*RemarksWithHotness=*/false));
}

Backend::~Backend() {
  if (Opts.keepsRecord())
    finishRemarks(Context);
}

void Backend::setTargetAttributes() {
  if (Opts.OptLevel == 0 && Opts.Cpu.empty() && Opts.LLVMPipeline.value_or("").empty())
    return;
  for (llvm::Function &F : M) {
    if (F.isDeclaration())
      continue;
    if (Opts.OptimizesForSize && !F.hasOptNone())
      F.addFnAttr(llvm::Attribute::OptimizeForSize);
    F.setDoesNotThrow();
    // LLVM may not invent calls to the C library: the runtime has little of it.
    F.addFnAttr("no-builtins");
    F.addFnAttr("target-cpu", Machine->getTargetCPU());
    if (!Machine->getTargetFeatureString().empty())
      F.addFnAttr("target-features", Machine->getTargetFeatureString());
    if (Opts.Cpu.empty() && triple().isX86())
      F.addFnAttr("tune-cpu", "generic");
  }
}

/// gdb runs the scripts in this section; 4 marks one given as Python text.
void Backend::embedDebuggerScript() {
  llvm::Constant *Text = llvm::ConstantDataArray::getString(
      M.getContext(), ("\4setlan_gdb.py\n" + debuggerScript()).str());
  auto *Script = new llvm::GlobalVariable(M, Text->getType(), /*isConstant=*/true,
                                          llvm::GlobalValue::PrivateLinkage, Text, "gdb.script");
  Script->setSection(".debug_gdb_scripts");
  Script->setAlignment(llvm::Align(1));
  Script->setNoSanitizeMetadata();
  llvm::appendToUsed(M, Script);
}

/// What only the code for WebAssembly needs, and IR as text does not show.
void Backend::adaptToWasm() {
  if (Opts.IsInterruptible)
    addPolls(M);
  keepDeepCallsOnHeap(M);
  // A call must have the function's exact type, so the C library has a name for each `main`.
  if (llvm::Function *Main = M.getFunction("main"))
    Main->setName(Main->arg_empty() ? WasmMain : WasmMainWithArguments);
}

/// For a profiler. The linker keeps only global symbols, as the runtime's would take much room.
static void exportFunctionNames(llvm::Module &M) {
  for (llvm::Function &F : M) {
    StringRef Prefix = F.getName().split('.').first;
    if (F.hasInternalLinkage() && llvm::is_contained({"program", "function", "part"}, Prefix))
      F.setLinkage(llvm::GlobalValue::ExternalLinkage);
  }
}

std::string Backend::emit(llvm::AssemblyAnnotationWriter *Comments) {
  llvm::SmallString<0> Bytes;
  llvm::raw_svector_ostream Out(Bytes);
  if (Opts.Wanted == Product::LLVMText) {
    M.print(Out, Comments);
  } else if (Opts.Wanted == Product::Bitcode) {
    llvm::WriteBitcodeToFile(M, Out);
  } else if (Opts.Wanted != Product::Nothing) {
    if (triple().isWasm())
      adaptToWasm();
    else if (Opts.Wanted == Product::Executable && Opts.Inputs.size() == 1 && !Opts.Tool.Runs)
      exportFunctionNames(M);
    llvm::legacy::PassManager Passes;
    Machine->addPassesToEmitFile(Passes, Out, nullptr,
                                 Opts.Wanted == Product::Assembly
                                     ? llvm::CodeGenFileType::AssemblyFile
                                     : llvm::CodeGenFileType::ObjectFile);
    Passes.run(M);
  }
  return std::string(Bytes);
}

Listing Backend::list(llvm::AssemblyAnnotationWriter &Comments) {
  if (Opts.Wanted != Product::Assembly)
    return listModule(M, Ranges, Comments);
  markInstructionsWithoutSource();
  return listAssembly(emit(nullptr), Ranges);
}

std::string Backend::compile(const core::Program &P, const SourceManager &Sources) {
  Context.setDiscardValueNames(Opts.Wanted == Product::Executable ||
                               Opts.Wanted == Product::Object);
  M.setSourceFileName(Opts.Prefixes.apply(Sources.files().front().Path));
  codegen::InstructionOrigins Origins;
  // A pass moves and merges instructions, so that few would stand under their own line.
  bool ShowsSource = Opts.Wanted == Product::LLVMText && Opts.OptLevel == 0 &&
                     Opts.LLVMPipeline.value_or("").empty();
  codegen::generate(P, Sources,
                    {.Optimize = Opts.OptLevel > 0,
                     .DebugInfo = Opts.DebugInfo,
                     // Without them, a remark would have no place.
                     .LineTables = Opts.LineTables || Opts.keepsRecord() || Opts.MapsSource,
                     .OmitsChecks = Opts.OmitsChecks,
                     .Prefixes = Opts.Prefixes,
                     .Origins = ShowsSource ? &Origins : nullptr,
                     .Ranges = Opts.MapsSource ? &Ranges : nullptr},
                    M);
  if (llvm::verifyModule(M, &llvm::errs()))
    llvm::report_fatal_error("the generated IR is not valid");
  setTargetAttributes();
  optimize(M, *Machine, Opts, Watcher.get());
  if (Opts.DebugInfo && triple().isOSBinFormatELF())
    embedDebuggerScript();
  SourceLineWriter Lines(Sources, Origins);
  bool IsText = Opts.Wanted == Product::LLVMText || Opts.Wanted == Product::Assembly;
  return Opts.MapsSource && IsText ? listingAsJson(list(Lines), Sources) : emit(&Lines);
}

std::string Backend::compileModule() {
  setTargetAttributes();
  optimize(M, *Machine, Opts, Watcher.get());
  return emit(nullptr);
}

} // namespace setlan::driver
