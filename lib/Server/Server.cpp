#include "Server/Server.h"

#include "Frontend/Frontend.h"
#include "Server/Document.h"

#include "llvm/Support/LSP/Transport.h"

namespace setlan::server {

namespace json = llvm::json;

namespace {

class Server {
public:
  explicit Server(lsp::MessageHandler &Messages)
      : Publish(Messages.outgoingNotification<lsp::PublishDiagnosticsParams>(
            "textDocument/publishDiagnostics")) {
    Messages.method("initialize", this, &Server::initialize);
    Messages.method("shutdown", this, &Server::shutDown);
    Messages.notification("textDocument/didOpen", this, &Server::open);
    Messages.notification("textDocument/didChange", this, &Server::change);
    Messages.notification("textDocument/didClose", this, &Server::close);
    Messages.method("textDocument/hover", this, &Server::hover);
    Messages.method("textDocument/definition", this, &Server::definition);
    Messages.method("textDocument/codeAction", this, &Server::codeAction);
  }

  bool WasShutDown = false;

private:
  void initialize(const lsp::NoParams &, lsp::Callback<json::Value> Reply) {
    json::Object Capabilities{
        {"textDocumentSync",
         json::Object{{"openClose", true},
                      {"change", static_cast<int>(lsp::TextDocumentSyncKind::Full)}}},
        {"hoverProvider", true},
        {"definitionProvider", true},
        {"codeActionProvider", true},
    };
    Reply(json::Object{
        {"capabilities", std::move(Capabilities)},
        {"serverInfo", json::Object{{"name", "setlan-lsp"}, {"version", SETLAN_VERSION}}}});
  }

  void shutDown(const lsp::NoParams &, lsp::Callback<std::nullptr_t> Reply) {
    WasShutDown = true;
    Reply(nullptr);
  }

  void update(const lsp::URIForFile &Uri, const syntax::Language &Lang, StringRef Text,
              int64_t Version) {
    std::unique_ptr<Document> &Open = Documents[Uri.uri()];
    Open = std::make_unique<Document>(Uri, Lang, Text);
    lsp::PublishDiagnosticsParams Report(Uri, Version);
    Report.diagnostics = Open->diagnostics();
    Publish(Report);
  }

  void open(const lsp::DidOpenTextDocumentParams &Params) {
    const lsp::TextDocumentItem &Item = Params.textDocument;
    const syntax::Language *Named = languageNamed(Item.languageId);
    update(Item.uri, Named ? *Named : languageOfFile(Item.uri.file()), Item.text, Item.version);
  }

  void change(const lsp::DidChangeTextDocumentParams &Params) {
    if (const Document *Open = find(Params.textDocument.uri);
        Open && !Params.contentChanges.empty())
      update(Params.textDocument.uri, Open->language(), Params.contentChanges.back().text,
             Params.textDocument.version);
  }

  void close(const lsp::DidCloseTextDocumentParams &Params) {
    Documents.erase(Params.textDocument.uri.uri());
    Publish({Params.textDocument.uri, 0});
  }

  void hover(const lsp::TextDocumentPositionParams &Params,
             lsp::Callback<std::optional<lsp::Hover>> Reply) {
    const Document *Open = find(Params.textDocument.uri);
    Reply(Open ? Open->hover(Params.position) : std::nullopt);
  }

  void definition(const lsp::TextDocumentPositionParams &Params,
                  lsp::Callback<std::vector<lsp::Location>> Reply) {
    const Document *Open = find(Params.textDocument.uri);
    Reply(Open ? Open->definition(Params.position) : std::vector<lsp::Location>());
  }

  void codeAction(const lsp::CodeActionParams &Params,
                  lsp::Callback<std::vector<lsp::CodeAction>> Reply) {
    const Document *Open = find(Params.textDocument.uri);
    Reply(Open ? Open->fixes(Params.range) : std::vector<lsp::CodeAction>());
  }

  const Document *find(const lsp::URIForFile &Uri) const {
    auto Found = Documents.find(Uri.uri());
    return Found == Documents.end() ? nullptr : Found->second.get();
  }

  lsp::OutgoingNotification<lsp::PublishDiagnosticsParams> Publish;
  llvm::StringMap<std::unique_ptr<Document>> Documents;
};

} // namespace

int serve() {
  lsp::JSONTransport Transport(stdin, llvm::outs());
  lsp::MessageHandler Messages(Transport);
  Server Session(Messages);
  if (llvm::Error Problem = Transport.run(Messages)) {
    llvm::errs() << "setlan-lsp: " << llvm::toString(std::move(Problem)) << "\n";
    return 1;
  }
  return Session.WasShutDown ? 0 : 1;
}

} // namespace setlan::server
