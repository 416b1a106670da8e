// The messages of the Language Server Protocol, and the order they may come in.
#include "LanguageServer/Server.h"

#include "Basic/Translate.h"
#include "Host/Files.h"
#include "LanguageServer/Answers.h"
#include "LanguageServer/References.h"
#include "LanguageServer/Workspace.h"
#include "Languages/Languages.h"

#include "llvm/Support/LSP/Transport.h"

namespace setlan::server {

static llvm::Error refuse(lsp::ErrorCode Code, const Twine &Why) {
  return llvm::make_error<lsp::LSPError>(Why.str(), Code);
}

static StringRef uriIn(const json::Value &Params) {
  return textAt(Params, {"textDocument", "uri"});
}

template <class T> static std::optional<T> parseAs(const json::Value &Value) {
  T Result;
  json::Path::Root Errors;
  return fromJSON(Value, Result, Errors) ? std::optional(Result) : std::nullopt;
}

/// A refusal that the editor shows to its user.
static llvm::Expected<json::Value> orRefusal(llvm::Expected<json::Value> Answer) {
  if (!Answer)
    return refuse(lsp::ErrorCode::RequestFailed, llvm::toString(Answer.takeError()));
  return Answer;
}

/// The requests that come right after a key is pressed, and are waited for.
static bool isUrgent(StringRef Method) {
  return Method == "textDocument/completion" || Method == "textDocument/signatureHelp";
}

/// The server's own capabilities.
static json::Object offerTo(const Capabilities &Client) {
  json::Object Offer{
      {"textDocumentSync",
       json::Object{{"openClose", true},
                    {"change", static_cast<int>(lsp::TextDocumentSyncKind::Full)},
                    {"save", true}}},
      {"hoverProvider", true},
      {"definitionProvider", true},
      {"codeActionProvider", true},
      {"completionProvider", json::Object{{"triggerCharacters", json::Array{".", ">"}}}},
      {"signatureHelpProvider", json::Object{{"triggerCharacters", json::Array{"(", ","}}}},
      {"referencesProvider", true},
      {"renameProvider", true},
      {"documentSymbolProvider", true},
      {"documentFormattingProvider", true},
  };
  if (Client.PreparesRenames)
    Offer["renameProvider"] = json::Object{{"prepareProvider", true}};
  if (Client.needsFixesAsCommands())
    Offer["executeCommandProvider"] = json::Object{{"commands", json::Array{ApplyFix}}};
  return Offer;
}

namespace {

class Server {
public:
  Server(lsp::JSONTransport &Client, bool HasLanguage) : Client(Client), HasLanguage(HasLanguage) {}

  bool wasShutDown() const { return Stage == Life::ShutDown; }

  llvm::Expected<json::Value> answer(StringRef Method, const json::Value &Params) {
    if (Stage == Life::New && Method != "initialize")
      return refuse(lsp::ErrorCode::ServerNotInitialized, "the server is not initialized");
    if (Stage == Life::ShutDown)
      return refuse(lsp::ErrorCode::InvalidRequest, "the server has been shut down");
    if (Method == "initialize")
      return initialize(Params);
    if (Method == "shutdown") {
      Stage = Life::ShutDown;
      return nullptr;
    }
    if (Method == "workspace/executeCommand" && Files.Client.needsFixesAsCommands())
      return applyFix(Params);
    StringRef Question = Method;
    if (Question.consume_front("textDocument/")) {
      if (llvm::is_contained({"hover", "definition", "completion", "signatureHelp", "references",
                              "prepareRename", "rename"},
                             Question))
        return askAtPosition(Question, Params);
      if (Question == "codeAction")
        return codeActions(Params);
      if (Question == "documentSymbol" || Question == "formatting")
        return askAboutWhole(Question, uriIn(Params));
    }
    return refuse(lsp::ErrorCode::MethodNotFound, "method not found: " + Method);
  }

  void notice(StringRef Method, const json::Value &Params) {
    if (Stage != Life::Running)
      return;
    if (Method == "initialized" && Files.Client.WatchesFiles)
      watchImportableFiles();
    else if (Method == "textDocument/didOpen")
      open(Params);
    else if (Method == "textDocument/didChange")
      change(Params);
    else if (Method == "textDocument/didSave")
      Files.refreshImporters(uriIn(Params));
    else if (Method == "textDocument/didClose")
      close(uriIn(Params));
    else if (Method == "workspace/didChangeWatchedFiles")
      for (const json::Value &Change : itemsAt(Params, {"changes"}))
        Files.refreshImporters(textAt(Change, {"uri"}));
  }

  void publishErrors() {
    for (auto &[Uri, Open] : Files.Documents)
      if (std::exchange(Open.IsUnreported, false))
        publish(Uri, Open.Version, diagnostics(Files.analysis(Uri, Purpose::Errors)));
  }

private:
  enum class Life : uint8_t { New, Running, ShutDown };

  llvm::Expected<json::Value> initialize(const json::Value &Params) {
    if (std::exchange(Stage, Life::Running) != Life::New)
      return refuse(lsp::ErrorCode::InvalidRequest, "the server is initialized already");
    Files.Client = Capabilities::read(lookUp(Params, {"capabilities"}));
    if (!HasLanguage)
      setMessageLanguage(textAt(Params, {"locale"}));
    return json::Object{
        {"capabilities", offerTo(Files.Client)},
        {"serverInfo", json::Object{{"name", "setlan-lsp"}, {"version", SETLAN_VERSION}}}};
  }

  /// No answer to one of our requests matters, so none is waited for.
  void request(StringRef Method, json::Object Params) {
    Client.call(Method, std::move(Params), ++RequestsSent);
  }

  /// Another program, such as Git, may change a file that an open one imports.
  void watchImportableFiles() {
    json::Value Watcher = json::Object{{"globPattern", "**/*.{plen,txt}"}};
    json::Value Registration =
        json::Object{{"id", "imports"},
                     {"method", "workspace/didChangeWatchedFiles"},
                     {"registerOptions", json::Object{{"watchers", json::Array{Watcher}}}}};
    request("client/registerCapability",
            json::Object{{"registrations", json::Array{Registration}}});
  }

  llvm::Expected<json::Value> applyFix(const json::Value &Params) {
    ArrayRef<json::Value> Arguments = itemsAt(Params, {"arguments"});
    if (textAt(Params, {"command"}) != ApplyFix || Arguments.size() != 1)
      return refuse(lsp::ErrorCode::InvalidParams, "the server has offered no such command");
    request("workspace/applyEdit", json::Object{{"edit", Arguments.front()}});
    return nullptr;
  }

  void publish(StringRef Uri, std::optional<int64_t> Version, json::Value Diagnostics) {
    json::Object Report{{"uri", Uri}, {"diagnostics", std::move(Diagnostics)}};
    if (Version && Files.Client.TakesVersionOfDiagnostics)
      Report["version"] = *Version;
    Client.notify("textDocument/publishDiagnostics", std::move(Report));
  }

  void open(const json::Value &Params) {
    const json::Value &Item = lookUp(Params, {"textDocument"});
    StringRef Uri = uriIn(Params);
    std::optional<StringRef> Text = lookUp(Item, {"text"}).getAsString();
    if (Uri.empty() || !Text)
      return;
    const syntax::Language *Named =
        syntax::languageNamed(languages(), textAt(Item, {"languageId"}));
    Files.update(Uri, Named ? *Named : syntax::languageOfFile(languages(), Uri), *Text,
                 lookUp(Item, {"version"}).getAsInteger().value_or(0));
  }

  void change(const json::Value &Params) {
    const OpenDocument *Open = Files.find(uriIn(Params));
    ArrayRef<json::Value> Changes = itemsAt(Params, {"contentChanges"});
    if (!Open || Changes.empty())
      return;
    Files.update(uriIn(Params), *Open->Lang, textAt(Changes.back(), {"text"}),
                 lookUp(Params, {"textDocument", "version"}).getAsInteger().value_or(0));
  }

  void close(StringRef Uri) {
    if (Files.find(Uri))
      publish(Uri, std::nullopt, json::Array());
    Files.close(Uri);
  }

  llvm::Expected<json::Value> askAtPosition(StringRef Question, const json::Value &Params) {
    std::optional<lsp::Position> At = parseAs<lsp::Position>(lookUp(Params, {"position"}));
    if (!At)
      return refuse(lsp::ErrorCode::InvalidParams, "the request has no valid position");
    if (!Files.find(uriIn(Params)))
      return nullptr;
    const Document &Doc = Files.analysis(uriIn(Params), Purpose::Names);
    SourceLoc Cursor = Doc.convert(*At);
    if (Question == "hover")
      return hover(Doc, Cursor);
    if (Question == "definition")
      return definition(Doc, Cursor);
    if (Question == "completion")
      return completion(Doc, Cursor,
                        /*OnlyFields=*/lookUp(Params, {"context", "triggerCharacter"}) != nullptr);
    if (Question == "signatureHelp")
      return signatureHelp(Doc, Cursor);
    if (Question == "references")
      return references(Doc, Cursor, Files,
                        lookUp(Params, {"context", "includeDeclaration"}) != false);
    if (Question == "prepareRename")
      return orRefusal(prepareRename(Doc, Cursor));
    return orRefusal(rename(Doc, Cursor, Files, textAt(Params, {"newName"})));
  }

  json::Value askAboutWhole(StringRef Question, StringRef Uri) {
    const OpenDocument *Open = Files.find(Uri);
    if (!Open)
      return nullptr;
    const Document &Doc = Files.analysis(Uri, Purpose::Names);
    return Question == "formatting" ? formatting(Doc, Open->Text) : documentSymbols(Doc);
  }

  llvm::Expected<json::Value> codeActions(const json::Value &Params) {
    std::optional<lsp::Range> Range = parseAs<lsp::Range>(lookUp(Params, {"range"}));
    if (!Range)
      return refuse(lsp::ErrorCode::InvalidParams, "the request has no valid range");
    // All our actions are quick fixes. The empty kind stands for every kind.
    ArrayRef<json::Value> Only = itemsAt(Params, {"context", "only"});
    bool WantsFixes =
        Only.empty() || llvm::is_contained(Only, "quickfix") || llvm::is_contained(Only, "");
    if (!WantsFixes || !Files.find(uriIn(Params)))
      return json::Array();
    return fixes(Files.analysis(uriIn(Params), Purpose::Errors), *Range);
  }

  lsp::JSONTransport &Client;
  const bool HasLanguage;
  Life Stage = Life::New;
  int RequestsSent = 0;
  Workspace Files;
};

} // namespace

int serve(bool HasLanguage) {
  // LLVM's own loop knows nothing of a server's life, and refuses `untitled:`.
  lsp::JSONTransportInputOverFile Input(stdin);
  std::setvbuf(stdin, nullptr, _IONBF, 0); // Or waiting for input would miss what is buffered.
  lsp::JSONTransport Client(stdin, llvm::outs());
  Server Session(Client, HasLanguage);
  while (!Input.isEndOfInput() && !Input.hasError()) {
    // Explaining an error takes longer than completing a name, so a request may jump the queue.
    if (!host::waitForInput(std::chrono::milliseconds(10)))
      Session.publishErrors();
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
    if (!isUrgent(Method.value_or("")))
      Session.publishErrors();
    if (Method == "exit")
      return Session.wasShutDown() ? 0 : 1;
    if (Method && Id != nullptr)
      Client.reply(Id, Session.answer(*Method, Params));
    else if (Method)
      Session.notice(*Method, Params);
  }
  Session.publishErrors();
  llvm::errs() << "setlan-lsp: the input ended before an 'exit' message\n";
  return 1;
}

} // namespace setlan::server
