#include "Load/Load.h"

#include "Host/LowMemory.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ExecutionEngine/RTDyldMemoryManager.h"
#include "llvm/ExecutionEngine/RuntimeDyld.h"
#include "llvm/Object/ELFObjectFile.h"

#include <map>

#define SETLAN_SYMBOL(Name) extern const char AddressOf##Name[] asm(#Name);
#include "RuntimeSymbols.inc"

namespace setlan::driver {

namespace {

/// One region for code and one for data, which last as long as the process.
class ProgramMemory : public llvm::RTDyldMemoryManager {
public:
  bool needsToReserveAllocationSpace() override { return true; }

  void reserveAllocationSpace(uintptr_t CodeBytes, llvm::Align, uintptr_t ConstantBytes,
                              llvm::Align, uintptr_t DataBytes, llvm::Align) override {
    Code.map(CodeBytes);
    Data.map(ConstantBytes + DataBytes);
  }

  uint8_t *allocateCodeSection(uintptr_t Bytes, unsigned Alignment, unsigned, StringRef) override {
    return Code.take(Bytes, Alignment);
  }

  uint8_t *allocateDataSection(uintptr_t Bytes, unsigned Alignment, unsigned, StringRef,
                               bool) override {
    return Data.take(Bytes, Alignment);
  }

  /// Returns true on failure.
  bool finalizeMemory(std::string *) override {
    return !host::makeExecutable(Code.Start, Code.Size);
  }

  /// Nothing unwinds through a program.
  void registerEHFrames(uint8_t *, uint64_t, size_t) override {}

  uint64_t getSymbolAddress(const std::string &Name) override {
    static const std::pair<llvm::StringLiteral, const void *> Symbols[] = {
#define SETLAN_SYMBOL(Name) {#Name, AddressOf##Name},
#include "RuntimeSymbols.inc"
    };
    for (auto [Known, Address] : Symbols)
      if (Known == Name)
        return reinterpret_cast<uint64_t>(Address);
    return 0;
  }

private:
  struct Region {
    uint8_t *Start = nullptr;
    size_t Size = 0;
    size_t Used = 0;

    void map(size_t Bytes) {
      Size = Bytes + 4096;
      Start = host::mapLowMemory(Size);
      if (!Start)
        llvm::report_bad_alloc_error("no memory for the program");
    }

    uint8_t *take(size_t Bytes, unsigned Alignment) {
      Used = llvm::alignTo(Used, std::max(Alignment, 1U)) + Bytes;
      return Used <= Size ? Start + Used - Bytes : nullptr;
    }
  };

  Region Code;
  Region Data;
};

} // namespace

/// The functions in the sections of this type, ordered as a linker would: by the priority at the
/// end of the section's name, as in `.init_array.101`, and last those with none.
static std::vector<void (*)()> functionsIn(unsigned SectionType, llvm::object::ObjectFile &File,
                                           llvm::RuntimeDyld::LoadedObjectInfo &Loaded) {
  std::multimap<unsigned, ArrayRef<void (*)()>> ByPriority;
  for (llvm::object::ELFSectionRef Section : File.sections()) {
    if (Section.getType() != SectionType)
      continue;
    unsigned Priority = 0;
    if (!llvm::to_integer(llvm::cantFail(Section.getName()).rsplit('.').second, Priority, 10))
      Priority = UINT_MAX;
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    auto *Table = reinterpret_cast<void (**)()>(Loaded.getSectionLoadAddress(Section));
    ByPriority.emplace(Priority, ArrayRef(Table, Section.getSize() / sizeof(*Table)));
  }
  std::vector<void (*)()> Functions;
  for (auto [Priority, Table] : ByPriority)
    llvm::append_range(Functions, Table);
  return Functions;
}

llvm::Expected<LoadedProgram> load(StringRef Object) {
  auto File = llvm::object::ObjectFile::createELFObjectFile({Object, "program"});
  if (!File)
    return File.takeError();
  ProgramMemory Memory;
  llvm::RuntimeDyld Loader(Memory, Memory);
  std::unique_ptr<llvm::RuntimeDyld::LoadedObjectInfo> Loaded = Loader.loadObject(**File);
  Loader.resolveRelocations();
  if (Loader.hasError())
    return llvm::createStringError(Loader.getErrorString());
  if (Memory.finalizeMemory(nullptr))
    return llvm::errorCodeToError(llvm::errnoAsErrorCode());
  LoadedProgram Program = {
      .Main = reinterpret_cast<int (*)(int, char **)>(Loader.getSymbolLocalAddress("main")),
      .Constructors = functionsIn(llvm::ELF::SHT_INIT_ARRAY, **File, *Loaded),
      .Destructors = functionsIn(llvm::ELF::SHT_FINI_ARRAY, **File, *Loaded)};
  std::ranges::reverse(Program.Destructors);
  return Program;
}

} // namespace setlan::driver
