#include "Link/Link.h"
#include "Host/Files.h"
#include "Sanitizer.h"

#include "lld/Common/Driver.h"
#include "llvm/Object/ObjectFile.h"
#include "llvm/Support/raw_ostream.h"

LLD_HAS_DRIVER(coff)
LLD_HAS_DRIVER(elf)
LLD_HAS_DRIVER(wasm)

namespace setlan::driver {

using host::MemoryFile;

static std::vector<std::string> argumentsForSystem(const Target &Machine) {
  // With the stack at the lowest addresses, it cannot run over the data.
  if (Machine.isWasm())
    return {"--stack-first", "-z", "stack-size=4194304", "--fatal-warnings",
            "--export-table"}; // Without that, LLD crashes on a program that needs no table.
  // Just `-static`, unless the runtime was built for the sanitizers.
  return {
#include "LinkArguments.inc"
  };
}

/// LLD's drivers for Linux and for WebAssembly have most options in common.
static std::vector<std::string> unixCommand(const Target &Machine, bool KeepsSymbols) {
  std::vector<std::string> Words = {Machine.isWasm() ? "wasm-ld" : "ld.lld",
                                    "--threads=1",
                                    "--gc-sections",
                                    "-O0",
                                    "--error-limit=1",
                                    "-o",
                                    "-"};
  if (!KeepsSymbols)
    Words.emplace_back(Machine.isWasm() ? "--strip-all" : "--discard-all");
  else if (!Machine.isWasm())
    Words.emplace_back("--discard-none");
  return Words;
}

static std::vector<std::string> windowsCommand(bool KeepsSymbols) {
  // The first stack is as large as on Linux. With no date, the same program gives the same file.
  std::vector<std::string> Words = {"lld-link",
                                    "-lldmingw",
                                    "-machine:x64",
                                    "-threads:1",
                                    "-opt:ref,noicf",
                                    "-errorlimit:1",
                                    "-subsystem:console",
                                    "-entry:setlan_entry",
                                    "-stack:8388608",
                                    "-timestamp:0",
                                    "-noimplib",
                                    "-lldignoreenv",
                                    "-alternatename:__image_base__=__ImageBase",
                                    "-out:-"};
  if (KeepsSymbols)
    Words.emplace_back("-debug:dwarf");
  return Words;
}

static bool hasDebugInfo(const Binary &File) {
  auto Object =
      llvm::expectedToOptional(llvm::object::ObjectFile::createObjectFile({File.Bytes, File.Path}));
  return Object && llvm::any_of((*Object)->sections(), [](llvm::object::SectionRef Section) {
           return llvm::expectedToOptional(Section.getName()) == ".debug_info";
         });
}

llvm::Expected<std::string> link(ArrayRef<Binary> Objects, const Options &Opts) {
  // With IR or objects as input, `-g` may have been given when they were made.
  bool KeepsSymbols =
      Opts.DebugInfo || Opts.LineTables || IsSanitized || llvm::any_of(Objects, hasDebugInfo);
  std::vector<std::string> Words =
      Opts.For->isWindows() ? windowsCommand(KeepsSymbols) : unixCommand(*Opts.For, KeepsSymbols);
  std::vector<StringRef> Contents = {Opts.For->Runtime()};
  for (const Binary &File : Objects)
    Contents.emplace_back(File.Bytes);
  std::vector<MemoryFile> Files;
  for (StringRef Bytes : Contents) {
    llvm::Expected<MemoryFile> File = MemoryFile::create(Bytes);
    if (!File)
      return File.takeError();
    Words.push_back(File->path());
    Files.push_back(std::move(*File));
  }
  if (!Opts.For->isWindows())
    llvm::append_range(Words, argumentsForSystem(*Opts.For));
  SmallVector<const char *> Arguments;
  for (const std::string &Word : Words)
    Arguments.push_back(Word.c_str());
  llvm::Expected<MemoryFile> Output = MemoryFile::create("");
  if (!Output)
    return Output.takeError();
  std::string Messages;
  llvm::raw_string_ostream Errors(Messages);
  int Status = 0;
  llvm::Expected<std::string> Executable = Output->captureOutput([&] {
    Status = lld::lldMain(Arguments, Errors, Errors,
                          {{lld::Gnu, &lld::elf::link},
                           {lld::Wasm, &lld::wasm::link},
                           {lld::WinLink, &lld::coff::link}})
                 .retCode;
  });
  if (!Executable || Status == 0)
    return Executable;
  // The linker's first line, with the user's names for the files.
  std::string Reason = StringRef(Messages).split("error: ").second.split('\n').first.str();
  for (auto [File, Object] : llvm::zip(llvm::drop_begin(Files), Objects))
    if (size_t At = Reason.find(File.path()); At != std::string::npos)
      Reason.replace(At, File.path().size(), Object.Path);
  return llvm::createStringError(Reason);
}

} // namespace setlan::driver
