// The command line of the explorer. See docs/explorer.md.
#include "Basic/Translate.h"
#include "Explorer/Http.h"
#include "Languages/Languages.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/raw_ostream.h"

using namespace setlan;

namespace {

struct Options {
  explorer::Endpoint At;
  StringRef Program;
  bool ShowsHelp = false;
  bool ShowsVersion = false;
};

} // namespace

/// Takes `Flag VALUE` or `Flag=VALUE` from the front of `Arguments`, if it is there.
static std::optional<StringRef> takeValue(StringRef Flag, ArrayRef<const char *> &Arguments) {
  auto [Name, Value] = StringRef(Arguments.front()).split('=');
  if (Name != Flag)
    return std::nullopt;
  bool IsJoined = Name != Arguments.front();
  Arguments = Arguments.drop_front();
  if (IsJoined || Arguments.empty())
    return Value;
  return std::exchange(Arguments, Arguments.drop_front()).front();
}

static llvm::Error parseWord(StringRef Word, Options &Opts) {
  if (Word == "--help" || Word == "-h")
    Opts.ShowsHelp = true;
  else if (Word == "--version")
    Opts.ShowsVersion = true;
  else if (Word.consume_front("--messages="))
    return checkMessageLanguage(Word);
  else if (Word.starts_with("-"))
    return makeError(tr("unknown option {0}", quote(Word)));
  else if (!Opts.Program.empty())
    return makeError(
        tr("one program at a time: got {0} and {1}", quote(Opts.Program), quote(Word)));
  else
    Opts.Program = Word;
  return llvm::Error::success();
}

static llvm::Error parseOptions(ArrayRef<const char *> Arguments, Options &Opts) {
  while (!Arguments.empty()) {
    if (std::optional<StringRef> Address = takeValue("--listen", Arguments)) {
      if (Address->empty())
        return makeError(tr("'--listen' takes an address, such as 0.0.0.0"));
      Opts.At.Address = *Address;
    } else if (std::optional<StringRef> Port = takeValue("--port", Arguments)) {
      if (Port->getAsInteger(10, Opts.At.Port))
        return makeError(tr("'--port' takes a number from 0 to 65535"));
    } else if (std::optional<StringRef> Url = takeValue("--origin", Arguments)) {
      std::optional<explorer::PublicAddress> Proxy = explorer::parsePublicAddress(Url->str());
      if (!Proxy)
        return makeError(tr("'--origin' takes a URL, such as https://example.org/setlan"));
      Opts.At.Proxies.push_back(*Proxy);
    } else if (llvm::Error Problem = parseWord(Arguments.front(), Opts)) {
      return Problem;
    } else {
      Arguments = Arguments.drop_front();
    }
  }
  return llvm::Error::success();
}

static void announce(ArrayRef<std::string> Urls) {
  llvm::outs() << Urls.front() << "\n";
  llvm::outs().flush();
  llvm::errs() << tr("Open this address in a browser. Ctrl-C stops the server.").str() << "\n";
  for (const std::string &Url : Urls.drop_front())
    llvm::errs() << tr("It is also at {0}", Url).str() << "\n";
}

static llvm::Error run(const char *OwnName, ArrayRef<const char *> Arguments) {
  Options Opts;
  if (llvm::Error Problem = parseOptions(Arguments, Opts))
    return makeError(
        tr("{0}\nSee '{1} --help'.", llvm::toString(std::move(Problem)), "setlan-explore"));
  if (Opts.ShowsVersion) {
    llvm::outs() << "setlan-explore " SETLAN_VERSION "\n";
    return llvm::Error::success();
  }
  if (Opts.ShowsHelp) {
    llvm::outs() << tr("usage: setlan-explore [options] [FILE]\n\n"
                       "Serves a page that shows every stage of a program, and runs it.\n\n"
                       "options:\n"
                       "  --listen ADDRESS  the default is 127.0.0.1; 0.0.0.0 serves a classroom\n"
                       "  --port N          the default is 8642; 0 takes any free port\n"
                       "  --origin URL      the address at which a proxy shows this server\n"
                       "  --messages=LANG   write messages in English (en) or Spanish (es)\n")
                        .str();
    return llvm::Error::success();
  }
  std::string OwnPath = llvm::sys::fs::getMainExecutable(OwnName, nullptr);
  llvm::Expected<explorer::Tools> Compiler =
      explorer::findTools(llvm::sys::path::parent_path(OwnPath), languages());
  if (!Compiler)
    return Compiler.takeError();
  llvm::Expected<explorer::Site> Files = explorer::loadSite(*Compiler, Opts.Program);
  if (!Files)
    return Files.takeError();
  return explorer::serve(Opts.At, *Files, *Compiler, announce);
}

int main(int Argc, char **Argv) {
  constexpr int BadUsage = 2;
  ArrayRef<const char *> Arguments(Argv + 1, Argv + Argc);
  chooseMessageLanguage(Arguments);
  llvm::Error Problem = run(Argv[0], Arguments);
  if (!Problem)
    return 0;
  llvm::errs() << "setlan-explore: error: " << llvm::toString(std::move(Problem)) << "\n";
  return BadUsage;
}
