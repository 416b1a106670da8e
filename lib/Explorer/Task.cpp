#include "Explorer/Task.h"

#include "Host/Files.h"

#include "llvm/ADT/StringExtras.h"

namespace setlan::explorer {

namespace {

/// A key of the query. Its value is added to `Flag`; the first value is its default.
struct Choice {
  StringRef Key;
  StringRef Flag;
  std::vector<std::string> Values;
};

} // namespace

static const llvm::StringMap<StringRef> StageFlags = {
    {"syntax", "--dump-tokens --dump-ast --dump-symbols"},
    {"core", "--source-map --dump-core-after=all"},
    {"remarks", "-Rpass -fsyntax-only"},
    {"ir", "--source-map -emit-llvm -o -"},
    {"passes", "--source-map --dump-llvm-after=all"},
    {"assembly", "--source-map -S -o -"},
    {"executable", "-o"},
    {"run", "-finterruptible -o"},
    {"trace", "--trace=json -finterruptible -o"},
    {"profile", "--profile=json -finterruptible -o"},
    {"format", ""},
};

static std::vector<Choice> choicesFor(StringRef Stage, const Tools &Compiler) {
  std::vector<std::string> Languages;
  for (const syntax::Language *Lang : Compiler.Languages)
    Languages.push_back(Lang->Name.str());
  std::vector<Choice> Choices = {{"language", "-x", Languages},
                                 {"messages", "--messages=", {"en", "es"}}};
  if (Stage != "format") {
    Choices.push_back({"level", "-O", {"2", "0", "1", "3"}});
    Choices.push_back({"target", "--target=", Compiler.Targets});
  }
  return Choices;
}

static bool isFileName(StringRef Name) {
  constexpr size_t MostBytes = 255;
  auto IsBarred = [](unsigned char Byte) { return Byte < ' ' || Byte == '/'; };
  return !Name.empty() && Name.size() <= MostBytes && llvm::none_of(Name, IsBarred);
}

llvm::Expected<Task> taskFor(const llvm::StringMap<std::string> &Query, std::string Source,
                             const Tools &Compiler) {
  std::string Stage = Query.lookup("stage");
  if (!StageFlags.contains(Stage))
    return makeError(tr("there is no stage {0}", quote(Stage)));
  std::vector<std::string> Command = {Compiler.Directory + "/setlanc", "--json", "-fno-imports"};
  if (Stage == "format")
    Command = {Compiler.Directory + "/setlan-format"};

  SmallVector<StringRef> Flags;
  llvm::SplitString(StageFlags.lookup(Stage), Flags);
  for (StringRef Flag : Flags)
    Command.push_back(Flag.str());
  bool WritesBinary = Command.back() == "-o";
  if (WritesBinary) // `-o -` is refused for one.
    Command.push_back(host::PathOfStandardOutput.str());
  for (const Choice &C : choicesFor(Stage, Compiler)) {
    std::string Value = Query.contains(C.Key) ? Query.lookup(C.Key) : C.Values.front();
    if (!llvm::is_contained(C.Values, Value))
      return makeError(tr("'{0}' must be one of {1}", C.Key, llvm::join(C.Values, ", ")));
    Command.push_back(C.Flag.str() + Value);
  }
  if (Query.contains("name") && Stage != "format") {
    if (!isFileName(Query.at("name")))
      return makeError(tr("{0} is no name for a program", quote(Query.at("name"))));
    Command.push_back("--stdin-name=" + Query.at("name"));
  }
  Command.emplace_back("-");
  return Task{std::move(Command), std::move(Source), WritesBinary};
}

} // namespace setlan::explorer
