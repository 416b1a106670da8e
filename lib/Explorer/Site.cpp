#include "Explorer/Site.h"

#include "Basic/Translate.h"
#include "Explorer/Gzip.h"
#include "Explorer/Limits.h"
#include "Explorer/Setup.h"
#include "Host/Child.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/xxhash.h"

#include <thread>

namespace setlan::explorer {

namespace json = llvm::json;

constexpr std::pair<StringRef, StringRef> PageFiles[] = {
    {"index.html", "text/html; charset=utf-8"},
    {"main.css", "text/css; charset=utf-8"},
    {"main.js", "text/javascript; charset=utf-8"},
    {"worker.js", "text/javascript; charset=utf-8"},
    {"icon.svg", "image/svg+xml"},
    {"licenses.txt", "text/plain; charset=utf-8"},
};

SiteFile::SiteFile(StringRef MediaType, std::string Contents)
    : MediaType(MediaType), Bytes(std::move(Contents)), Gzipped(gzip(Bytes, Effort::Usual)),
      Version("W/\"" + llvm::utohexstr(llvm::xxh3_64bits(Bytes)) + "\"") {}

llvm::Expected<Tools> findTools(StringRef Directory, syntax::LanguageList Languages) {
  std::string Path = (Directory + "/setlanc").str();
  llvm::Expected<std::unique_ptr<host::Child>> Asked =
      host::Child::start({Path, "--print-targets"}, "", {MostMemoryBytes, MostOutputBytes});
  if (!Asked)
    return Asked.takeError();
  while (!(*Asked)->exitCode())
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  llvm::Expected<std::string> Listed = (*Asked)->Output.contents();
  if (!Listed)
    return Listed.takeError();
  SmallVector<StringRef> Targets;
  llvm::SplitString(*Listed, Targets);
  if (Targets.empty())
    return makeError(tr("cannot run the compiler: {0}", Path));
  return Tools{Directory.str(), Languages, {Targets.begin(), Targets.end()}};
}

static llvm::Expected<json::Value> describeProgram(StringRef Path, const Tools &Compiler) {
  if (Path.empty())
    return nullptr;
  SourceManager Sources;
  llvm::Expected<const SourceFile *> File = Sources.load(Path);
  if (!File)
    return makeError(tr("cannot read '{0}': {1}", Path, reasonFor(File.takeError())));
  if ((*File)->Text.size() > MostSourceKibibytes << 10)
    return makeError(tr("a program here is at most {0} KiB", MostSourceKibibytes));
  StringRef Name = llvm::sys::path::stem(Path);
  return json::Object{{"name", json::isUTF8(Name) ? Name.str() : json::fixUTF8(Name)},
                      {"language", syntax::languageOfFile(Compiler.Languages, Path).Name},
                      {"source", (*File)->Text}};
}

llvm::Expected<Site> loadSite(const Tools &Compiler, StringRef Program) {
  llvm::Expected<json::Value> First = describeProgram(Program, Compiler);
  if (!First)
    return First.takeError();
  Site Files;
  Files.try_emplace("/setup.json", "application/json", setupAsJson(Compiler, std::move(*First)));
  for (auto [Name, MediaType] : PageFiles) {
    std::string Path = (Compiler.Directory + "/../share/setlan/explorer/" + Name).str();
    llvm::Expected<std::string> Bytes = readBytes(Path, MostOutputBytes);
    if (!Bytes)
      return makeError(tr("cannot read '{0}': {1}", Path, reasonFor(Bytes.takeError())));
    Files.try_emplace(Name == "index.html" ? "/" : "/" + Name.str(), MediaType, std::move(*Bytes));
  }
  return Files;
}

} // namespace setlan::explorer
