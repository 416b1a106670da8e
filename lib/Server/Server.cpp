// The messages of the Language Server Protocol, and the order they may come in.
#include "Server/Server.h"

#include "Frontend/Languages.h"
#include "Server/Document.h"

#include "llvm/Support/LSP/Transport.h"

namespace setlan::server {

static llvm::Error refuse(lsp::ErrorCode Code, const Twine &Why) {
  return llvm::make_error<lsp::LSPError>(Why.str(), Code);
}

/// What is found by following `Keys` through nested objects; null if one is missing.
static const json::Value &lookUp(const json::Value &Start, ArrayRef<StringRef> Keys) {
  static const json::Value Missing = nullptr;
  const json::Value *Found = &Start;
  for (StringRef Key : Keys) {
    const json::Object *Fields = Found->getAsObject();
    Found = Fields && Fields->get(Key) ? Fields->get(Key) : &Missing;
  }
  return *Found;
}

static StringRef uriIn(const json::Value &Params) {
  return lookUp(Params, {"textDocument", "uri"}).getAsString().value_or("");
}

template <class T> static std::optional<T> parseAs(const json::Value &Value) {
  T Result;
  json::Path::Root Errors;
  return fromJSON(Value, Result, Errors) ? std::optional(Result) : std::nullopt;
}

namespace {

class Server {
public:
  explicit Server(lsp::JSONTransport &Client) : Client(Client) {}

  bool wasShutDown() const { return Stage == Life::ShutDown; }

  llvm::Expected<json::Value> answer(StringRef Method, const json::Value &Params) {
    if (Stage == Life::New && Method != "initialize")
      return refuse(lsp::ErrorCode::ServerNotInitialized, "the server is not initialized");
    if (Stage == Life::ShutDown)
      return refuse(lsp::ErrorCode::InvalidRequest, "the server has been shut down");
    if (Method == "initialize")
      return initialize();
    if (Method == "shutdown") {
      Stage = Life::ShutDown;
      return nullptr;
    }
    if (Method == "textDocument/hover")
      return askAtPosition(Params, &Document::hover);
    if (Method == "textDocument/definition")
      return askAtPosition(Params, &Document::definition);
    if (Method == "textDocument/codeAction")
      return codeActions(Params);
    return refuse(lsp::ErrorCode::MethodNotFound, "method not found: " + Method);
  }

  void notice(StringRef Method, const json::Value &Params) {
    if (Stage != Life::Running)
      return;
    if (Method == "textDocument/didOpen")
      open(Params);
    else if (Method == "textDocument/didChange")
      change(Params);
    else if (Method == "textDocument/didSave")
      refreshImporters(uriIn(Params));
    else if (Method == "textDocument/didClose")
      close(uriIn(Params));
  }

private:
  enum class Life : uint8_t { New, Running, ShutDown };

  struct OpenDocument {
    const syntax::Language *Lang;
    std::string Text;
    int64_t Version;
    std::unique_ptr<Document> Analysis;
  };

  llvm::Expected<json::Value> initialize() {
    if (std::exchange(Stage, Life::Running) != Life::New)
      return refuse(lsp::ErrorCode::InvalidRequest, "the server is initialized already");
    json::Object Capabilities{
        {"textDocumentSync",
         json::Object{{"openClose", true},
                      {"change", static_cast<int>(lsp::TextDocumentSyncKind::Full)},
                      {"save", true}}},
        {"hoverProvider", true},
        {"definitionProvider", true},
        {"codeActionProvider", true},
    };
    return json::Object{
        {"capabilities", std::move(Capabilities)},
        {"serverInfo", json::Object{{"name", "setlan-lsp"}, {"version", SETLAN_VERSION}}}};
  }

  void publish(StringRef Uri, int64_t Version, json::Value Diagnostics) {
    Client.notify(
        "textDocument/publishDiagnostics",
        json::Object{{"uri", Uri}, {"version", Version}, {"diagnostics", std::move(Diagnostics)}});
  }

  void analyze(StringRef Uri, OpenDocument &Open) {
    Open.Analysis = std::make_unique<Document>(Uri, *Open.Lang, Open.Text);
    publish(Uri, Open.Version, Open.Analysis->diagnostics());
  }

  void open(const json::Value &Params) {
    const json::Value &Item = lookUp(Params, {"textDocument"});
    StringRef Uri = uriIn(Params);
    std::optional<StringRef> Text = lookUp(Item, {"text"}).getAsString();
    if (Uri.empty() || !Text)
      return;
    const syntax::Language *Named =
        syntax::languageNamed(languages(), lookUp(Item, {"languageId"}).getAsString().value_or(""));
    OpenDocument &Open = Documents[Uri.str()];
    Open.Lang = Named ? Named : &syntax::languageOfFile(languages(), Uri);
    Open.Text = *Text;
    Open.Version = lookUp(Item, {"version"}).getAsInteger().value_or(0);
    analyze(Uri, Open);
  }

  void change(const json::Value &Params) {
    OpenDocument *Open = find(Params);
    const json::Array *Changes = lookUp(Params, {"contentChanges"}).getAsArray();
    if (!Open || !Changes || Changes->empty())
      return;
    Open->Text = lookUp(Changes->back(), {"text"}).getAsString().value_or("");
    Open->Version = lookUp(Params, {"textDocument", "version"}).getAsInteger().value_or(0);
    analyze(uriIn(Params), *Open);
  }

  /// The saved file may also be one that an import could not find until now.
  void refreshImporters(StringRef Saved) {
    for (auto &[Uri, Open] : Documents)
      if (Uri != Saved && Open.Analysis->hasImports())
        analyze(Uri, Open);
  }

  void close(StringRef Uri) {
    if (Documents.erase(Uri.str()) != 0)
      publish(Uri, 0, json::Array());
  }

  llvm::Expected<json::Value>
  askAtPosition(const json::Value &Params, json::Value (Document::*Question)(lsp::Position) const) {
    std::optional<lsp::Position> At = parseAs<lsp::Position>(lookUp(Params, {"position"}));
    if (!At)
      return refuse(lsp::ErrorCode::InvalidParams, "the request has no valid position");
    const OpenDocument *Open = find(Params);
    return Open ? (*Open->Analysis.*Question)(*At) : nullptr;
  }

  llvm::Expected<json::Value> codeActions(const json::Value &Params) {
    std::optional<lsp::Range> Range = parseAs<lsp::Range>(lookUp(Params, {"range"}));
    if (!Range)
      return refuse(lsp::ErrorCode::InvalidParams, "the request has no valid range");
    // All our actions are quick fixes. The empty kind stands for every kind.
    const json::Array *Only = lookUp(Params, {"context", "only"}).getAsArray();
    bool WantsFixes = !Only || Only->empty() || llvm::is_contained(*Only, "quickfix") ||
                      llvm::is_contained(*Only, "");
    const OpenDocument *Open = find(Params);
    return Open && WantsFixes ? Open->Analysis->fixes(*Range) : json::Array();
  }

  OpenDocument *find(const json::Value &Params) {
    auto Found = Documents.find(uriIn(Params).str());
    return Found == Documents.end() ? nullptr : &Found->second;
  }

  lsp::JSONTransport &Client;
  Life Stage = Life::New;
  std::map<std::string, OpenDocument> Documents;
};

} // namespace

int serve() {
  // LLVM's own loop knows nothing of a server's life, and refuses `untitled:`.
  lsp::JSONTransportInputOverFile Input(stdin);
  lsp::JSONTransport Client(stdin, llvm::outs());
  Server Session(Client);
  while (!Input.isEndOfInput() && !Input.hasError()) {
    std::string Text;
    if (llvm::failed(Input.readMessage(Text)))
      continue;
    llvm::Expected<json::Value> Message = json::parse(Text);
    if (!Message) {
      Client.reply(nullptr,
                   refuse(lsp::ErrorCode::ParseError, llvm::toString(Message.takeError())));
      continue;
    }
    std::optional<StringRef> Method = lookUp(*Message, {"method"}).getAsString();
    const json::Value &Id = lookUp(*Message, {"id"});
    const json::Value &Params = lookUp(*Message, {"params"});
    if (Method == "exit")
      return Session.wasShutDown() ? 0 : 1;
    if (Method && Id != nullptr)
      Client.reply(Id, Session.answer(*Method, Params));
    else if (Method)
      Session.notice(*Method, Params);
  }
  llvm::errs() << "setlan-lsp: the input ended before an 'exit' message\n";
  return 1;
}

} // namespace setlan::server
