#include "Driver/ReadIR.h"
#include "Basic/LLVMVersions.h"
#include "CodeGen/Runtime.h"
#include "Driver/Target.h"
#include "llvm/AsmParser/LLParser.h"
#include "llvm/BinaryFormat/Magic.h"
#include "llvm/Bitcode/BitcodeReader.h"
#include "llvm/IR/DebugInfo.h"
#include "llvm/IR/Verifier.h"
#include "llvm/Linker/Linker.h"
#include "llvm/Support/SaveAndRestore.h"
#include "llvm/Support/SourceMgr.h"

namespace setlan::driver {

void IRReader::report(const Sentence &Problem, StringRef Written) {
  if (Diags.hasErrors())
    return;
  size_t Offset = Text && !Written.empty() ? Text->Text.find(Written) : StringRef::npos;
  Diags.error(Offset == StringRef::npos
                  ? Sources.wholeFile(Path)
                  : Text->rangeOf(StringRef(Text->Text).substr(Offset, Written.size())),
              Problem);
}

std::unique_ptr<llvm::Module> IRReader::parseText(const Binary &File) {
  llvm::Expected<const SourceFile *> Decoded = Sources.add(File.Path, File.Bytes);
  if (!Decoded) {
    report(verbatim(llvm::toString(Decoded.takeError())));
    return nullptr;
  }
  Text = *Decoded;
  auto M = std::make_unique<llvm::Module>(File.Path, Whole.getContext());
  llvm::SourceMgr Buffers;
  Buffers.AddNewSourceBuffer(llvm::MemoryBuffer::getMemBuffer(Text->Text), {});
  llvm::SMDiagnostic Failure;
  // Upgrading debug information would stop the process if the IR is not valid.
  llvm::LLParser Parser(Text->Text, Buffers, Failure, M.get(), nullptr, M->getContext());
  if (!Parser.Run(/*UpgradeDebugInfo=*/false,
                  [&](StringRef, StringRef) { return Whole.getDataLayoutStr(); }))
    return M;
  llvm::SaveAndRestore Reporter(Diags.CurrentStage, Stage::Parse);
  const char *At = Failure.getLoc().getPointer();
  Diags.error(At ? Text->rangeOf({At, 0}) : Sources.wholeFile(Path),
              verbatim(Failure.getMessage()));
  return nullptr;
}

std::unique_ptr<llvm::Module> IRReader::parseBitcode(const Binary &File) {
  auto M = llvm::parseBitcodeFile({File.Bytes, File.Path}, Whole.getContext());
  if (M)
    return std::move(*M);
  report(tr("this bitcode cannot be read: {0}", llvm::toString(M.takeError())));
  return nullptr;
}

/// LLVM's verifier writes a line that says what is wrong, and then the instructions at fault.
void IRReader::checkValidity(llvm::Module &M) {
  std::string Findings;
  llvm::raw_string_ostream Out(Findings);
  bool HasBadDebugInfo = false;
  if (!llvm::verifyModule(M, nullptr, &HasBadDebugInfo)) {
    if (HasBadDebugInfo)
      llvm::StripDebugInfo(M);
    return;
  }
  auto Faulty = llvm::find_if(
      M, [&](llvm::Function &F) { return !F.isDeclaration() && llvm::verifyFunction(F, &Out); });
  if (Faulty == M.end())
    llvm::verifyModule(M, &Out);
  auto [Problem, Rest] = StringRef(Findings).split('\n');
  // An instruction's alignment and attachments need not be written in the file.
  StringRef Culprit = Rest.split('\n').first.split(", align").first.split(", !").first.trim();
  if (Faulty == M.end())
    report(tr("the IR is not valid: {0}", Problem), Culprit);
  else
    report(tr("the function {0} is not valid: {1}", quote(Faulty->getName()), Problem), Culprit);
}

void IRReader::checkTarget(const llvm::Module &M) {
  llvm::Triple Given = tripleOf(M);
  llvm::Triple Wanted = tripleOf(Whole);
  if (!Given.str().empty() && !fitsTarget(Given, Wanted))
    report(forOtherTarget(Given, Wanted), "target triple");
}

static std::string spell(const llvm::Type *Ty) {
  std::string Text;
  llvm::raw_string_ostream(Text) << *Ty;
  return quote(Text);
}

/// LLVM lets a call have any type, and the program would then go wrong when it runs.
void IRReader::checkSymbols(const llvm::Module &M) {
  for (const llvm::GlobalValue &Symbol : M.global_values()) {
    if (std::optional<Sentence> Problem = findOtherFormat(Symbol.getName()))
      report(*Problem);
    const llvm::GlobalValue *Earlier = Whole.getNamedValue(Symbol.getName());
    auto IsDefinition = [](const llvm::GlobalValue &V) {
      return V.hasExternalLinkage() && !V.isDeclaration();
    };
    if (Earlier && IsDefinition(*Earlier) && IsDefinition(Symbol))
      report(tr("{0} is defined here, and in an earlier file too", quote(Symbol.getName())),
             ("@" + Symbol.getName()).str());
  }

  const codegen::RuntimeFunction Public[] = {
#define SETLAN_SYMBOL(Name)
#define SETLAN_PUBLIC_SYMBOL(Name) RUNTIME(Name),
#include "RuntimeSymbols.inc"
  };
  for (const codegen::RuntimeFunction &Known : Public) {
    const llvm::Function *Declared = M.getFunction(Known.Name);
    if (!Declared || !Declared->isDeclaration())
      continue;
    llvm::FunctionType *Wanted = codegen::typeOf(Known, M.getContext());
    for (const llvm::User *Use : Declared->users()) {
      const auto *Call = llvm::dyn_cast<llvm::CallBase>(Use);
      if (Call && Call->getCalledOperand() == Declared && Call->getFunctionType() != Wanted) {
        std::string Written;
        llvm::raw_string_ostream(Written) << *Call;
        report(tr("{0} is called as {1}, but its type is {2}", quote(Known.Name),
                  spell(Call->getFunctionType()), spell(Wanted)),
               StringRef(Written).trim());
      }
    }
  }
}

void IRReader::add(const Binary &File) {
  Path = File.Path;
  Text = nullptr;
  bool IsBitcode = llvm::identify_magic(File.Bytes) == llvm::file_magic::bitcode;
  std::unique_ptr<llvm::Module> M = IsBitcode ? parseBitcode(File) : parseText(File);
  if (!M)
    return;
  checkTarget(*M);
  checkValidity(*M);
  checkSymbols(*M);
  if (Diags.hasErrors())
    return;
  M->setTargetTriple(Whole.getTargetTriple());
  M->setDataLayout(Whole.getDataLayout());
  if (Whole.empty())
    Whole.setSourceFileName(M->getSourceFileName());
  if (llvm::Linker::linkModules(Whole, std::move(M)))
    report(tr("this file cannot be joined with the others"));
}

} // namespace setlan::driver
