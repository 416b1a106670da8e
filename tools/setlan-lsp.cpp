#include "Host/Process.h"
#include "Server/Server.h"

#include "llvm/Support/raw_ostream.h"

int main(int Argc, char **Argv) {
  // Clients add `--stdio`, which is the only way that the server talks.
  llvm::StringRef Option = Argc > 1 ? Argv[1] : "--stdio";
  if (Option == "--version") {
    llvm::outs() << "setlan-lsp " SETLAN_VERSION "\n";
    return 0;
  }
  if (Option != "--stdio") {
    (Option == "--help" ? llvm::outs() : llvm::errs())
        << "usage: setlan-lsp [--stdio]\n\nA language server, to be started by an editor.\n";
    return Option == "--help" ? 0 : 2;
  }
  int Status = 0;
  setlan::host::runOnLargeStack([&] { Status = setlan::server::serve(); });
  return Status;
}
