#include "Driver/Link.h"

#include "Driver/Embedded.h"
#include "Host/Files.h"

#include "lld/Common/Driver.h"
#include "llvm/Support/raw_ostream.h"

LLD_HAS_DRIVER(elf)

namespace setlan::driver {

using host::MemoryFile;

llvm::Expected<std::string> link(ArrayRef<Binary> Objects, const Options &Opts) {
  // With IR or objects as input, `-g` may have been given when they were made.
  bool KeepsSymbols = Opts.DebugInfo || __has_feature(address_sanitizer) ||
                      llvm::any_of(Objects, [](const Binary &File) {
                        return StringRef(File.Bytes).contains(".debug_info");
                      });
  std::vector<std::string> Words = {"ld.lld",
                                    "--threads=1",
                                    "--gc-sections",
                                    "-O0",
                                    "--error-limit=1",
                                    KeepsSymbols ? "--discard-none" : "--strip-all",
                                    "-o",
                                    "-"};
  std::vector<StringRef> Contents = {runtimeObject()};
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
  // Just `-static`, unless the runtime was built for the sanitizers.
  Words.insert(Words.end(), {
#include "LinkArguments.inc"
                            });
  std::vector<const char *> Arguments;
  for (const std::string &Word : Words)
    Arguments.push_back(Word.c_str());
  llvm::Expected<MemoryFile> Output = MemoryFile::create("");
  if (!Output)
    return Output.takeError();
  std::string Messages;
  llvm::raw_string_ostream Errors(Messages);
  int Status = 0;
  llvm::Expected<std::string> Executable = Output->captureOutput([&] {
    Status = lld::lldMain(Arguments, Errors, Errors, {{lld::Gnu, &lld::elf::link}}).retCode;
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
