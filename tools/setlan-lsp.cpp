#include "Basic/Translate.h"
#include "Host/Process.h"
#include "LanguageServer/Server.h"

#include "llvm/Support/raw_ostream.h"

using namespace setlan;

int main(int Argc, char **Argv) {
  ArrayRef<const char *> Arguments(Argv + 1, Argv + Argc);
  bool HasLanguage = chooseMessageLanguage(Arguments);
  for (StringRef Option : Arguments) {
    // Clients add `--stdio`, which is the only way that the server talks.
    if (Option == "--stdio" || Option == "--messages=es" || Option == "--messages=en")
      continue;
    if (Option == "--version") {
      llvm::outs() << "setlan-lsp " SETLAN_VERSION "\n";
      return 0;
    }
    Sentence Usage = tr("usage: setlan-lsp [--stdio] [--messages=es|en]\n\n"
                        "A language server, to be started by an editor.");
    (Option == "--help" ? llvm::outs() : llvm::errs()) << Usage.str() << "\n";
    return Option == "--help" ? 0 : 2;
  }
  int Status = 0;
  host::runOnLargeStack([&] { Status = server::serve(HasLanguage); });
  return Status;
}
