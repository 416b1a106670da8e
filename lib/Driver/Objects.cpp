#include "Driver/Objects.h"
#include "Sanitizer.h"
#include "setlan_fast.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Object/ObjectFile.h"
#include "llvm/Support/Regex.h"

namespace setlan::driver {

using llvm::object::SymbolRef;

static constexpr StringRef RuntimeSymbols[] = {
#define SETLAN_SYMBOL(Name) #Name,
#include "RuntimeSymbols.inc"
};

bool isOfRuntime(StringRef Symbol) {
  static const llvm::StringSet<> Own = {
#define SETLAN_SYMBOL(Name) #Name,
#define SETLAN_LENT_SYMBOL(Name)
#include "RuntimeSymbols.inc"
  };
  return Own.contains(Symbol);
}

std::optional<Sentence> findOtherFormat(StringRef Symbol) {
  // Before there was a format number, every program called `setlan_run`.
  if (Symbol == "setlan_run" ||
      (Symbol.starts_with("setlan_format_") && Symbol != rt::PrivateFormatSymbol))
    return tr("this file was made by another release of the compiler, with another format; compile "
              "its source again");
  return std::nullopt;
}

Sentence forOtherTarget(const llvm::Triple &Given, const llvm::Triple &Wanted) {
  bool SameCpu = Given.getArch() == Wanted.getArch();
  return tr("this file is for {0}, but the target is {1}",
            quote(SameCpu ? Given.str() : Given.getArchName()),
            quote(SameCpu ? Wanted.str() : Wanted.getArchName()));
}

/// An object names only its CPU. Its format tells the system.
static llvm::Triple tripleOf(const llvm::object::ObjectFile &File) {
  llvm::Triple Given = File.makeTriple();
  Given.setVendor(llvm::Triple::PC);
  if (File.isCOFF() || File.isELF())
    Given.setOS(File.isCOFF() ? llvm::Triple::Win32 : llvm::Triple::Linux);
  return Given;
}

namespace {

class SymbolChecker {
public:
  SymbolChecker(SourceManager &Sources, Diagnostics &Diags) : Sources(Sources), Diags(Diags) {}

  void add(const Binary &File, const llvm::Triple &Target) {
    auto Object = llvm::object::ObjectFile::createObjectFile({File.Bytes, File.Path});
    if (!Object || !(*Object)->isRelocatableObject()) {
      llvm::consumeError(Object.takeError());
      return report(File.Path, tr("this is not an object file"));
    }
    bool HasRightFormat =
        Target.isOSWindows() ? (*Object)->isCOFF() : (*Object)->isELF() || (*Object)->isWasm();
    if ((*Object)->getArch() != Target.getArch() || !HasRightFormat)
      return report(File.Path, forOtherTarget(tripleOf(**Object), Target));
    for (SymbolRef Symbol : (*Object)->symbols()) {
      std::optional<StringRef> Name = llvm::expectedToOptional(Symbol.getName());
      std::optional<uint32_t> Flags = llvm::expectedToOptional(Symbol.getFlags());
      if (!Name || !Flags)
        return report(File.Path, tr("this object file is damaged"));
      if ((*Flags & SymbolRef::SF_Global) && !isLeftToLinker(**Object, *Name))
        addSymbol(File.Path, *Name, *Flags);
    }
  }

  void finish(StringRef FirstPath) {
    for (auto [Name, Path] : Needed)
      if (!Defined.contains(Name) && !llvm::is_contained(RuntimeSymbols, Name) &&
          !isOfToolchain(Name))
        report(Path,
               suggesting(tr("{0} is used, but neither the program nor the runtime defines it",
                             quote(Name)),
                          closestSpelling(Name, RuntimeSymbols)),
               Name);
    if (!Defined.contains("main") && !Defined.contains(WasmMain) &&
        !Defined.contains(WasmMainWithArguments))
      report(FirstPath, tr("the program has no function 'main'"));
  }

private:
  /// What LLVM's back ends refer to on their own. The linker or the runtime has each.
  static bool isOfToolchain(StringRef Name) {
    if (IsSanitized && Name.contains("asan_"))
      return true;
    return llvm::is_contained(
        {"_GLOBAL_OFFSET_TABLE_", "__stack_pointer", "__indirect_function_table"}, Name);
  }

  /// For Windows, the C library's headers and the back end make up many names, such as
  /// `__imp__errno` and `.refptr.x`.
  static bool isLeftToLinker(const llvm::object::ObjectFile &File, StringRef Name) {
    return File.isCOFF() && (Name.starts_with("_") || Name.starts_with("."));
  }

  void addSymbol(StringRef Path, StringRef Name, uint32_t Flags) {
    bool IsWeak = Flags & (SymbolRef::SF_Weak | SymbolRef::SF_Common);
    if (std::optional<Sentence> Problem = findOtherFormat(Name))
      report(Path, *Problem);
    if (Flags & SymbolRef::SF_Undefined) {
      if (!IsWeak)
        Needed.emplace_back(Name, Path);
      return;
    }
    if (isOfRuntime(Name))
      report(Path, tr("{0} is defined here, and in the runtime too", quote(Name)), Name);
    StringRef &Owner = Defined[Name];
    if (!IsWeak && !Owner.empty())
      report(Path, tr("{0} is defined here, and in '{1}' too", quote(Name), Owner), Name);
    if (!IsWeak)
      Owner = Path;
  }

  /// Points at `Symbol`, if the object came from IR as text.
  void report(StringRef Path, const Sentence &Problem, StringRef Symbol = "") {
    if (Diags.hasErrors())
      return;
    for (const SourceFile &File : Sources.files()) {
      SmallVector<StringRef, 2> Found;
      if (!Symbol.empty() && llvm::Regex("(@" + llvm::Regex::escape(Symbol) + ")[^[:alnum:]_.]")
                                 .match(File.Text, &Found)) {
        Diags.error(File.rangeOf(Found.back()), Problem);
        return;
      }
    }
    Diags.error(Sources.wholeFile(Path), Problem);
  }

  SourceManager &Sources;
  Diagnostics &Diags;
  /// Each with the file that defines it; that is empty for a weak definition.
  llvm::StringMap<StringRef> Defined;
  std::vector<std::pair<StringRef, StringRef>> Needed;
};

} // namespace

void checkObjects(ArrayRef<Binary> Objects, const llvm::Triple &Target, SourceManager &Sources,
                  Diagnostics &Diags) {
  SymbolChecker Checker(Sources, Diags);
  for (const Binary &File : Objects)
    Checker.add(File, Target);
  Checker.finish(Objects.front().Path);
}

} // namespace setlan::driver
