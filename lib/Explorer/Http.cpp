#include "Explorer/Http.h"

#include "Basic/Translate.h"
#include "Explorer/Limits.h"
#include "Explorer/Queue.h"
#include "Host/Sockets.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/RandomNumberGenerator.h"
#include "llvm/Support/Threading.h"

#include <csignal>
#include <event2/buffer.h>
#include <event2/event.h>
#include <event2/http.h>
#include <event2/keyvalq_struct.h>

namespace setlan::explorer {

static std::string header(evhttp_request *Request, const char *Name) {
  const char *Value = evhttp_find_header(evhttp_request_get_input_headers(Request), Name);
  return Value ? StringRef(Value).lower() : "";
}

static llvm::StringMap<std::string> queryOf(evhttp_request *Request) {
  llvm::StringMap<std::string> Query;
  evkeyvalq Pairs = {};
  if (const char *Text = evhttp_uri_get_query(evhttp_request_get_evhttp_uri(Request)))
    evhttp_parse_query_str(Text, &Pairs);
  for (evkeyval *Pair = Pairs.tqh_first; Pair; Pair = Pair->next.tqe_next)
    Query[Pair->key] = Pair->value;
  if (Pairs.tqh_first)
    evhttp_clear_headers(&Pairs);
  return Query;
}

/// The editor adds styles of its own, which the policy allows by a number that is used once.
static std::string newNonce() {
  std::array<uint8_t, 16> Random = {};
  std::ignore = llvm::getRandomBytes(Random.data(), Random.size());
  return llvm::toHex(Random);
}

static void send(evhttp_request *Request, Status Code, StringRef MediaType, std::string Body) {
  constexpr StringRef NonceMark = "{{nonce}}";
  std::string Styles = "'self'";
  if (MediaType.starts_with("text/html") && StringRef(Body).contains(NonceMark)) {
    std::string Nonce = newNonce();
    Body.replace(Body.find(NonceMark), NonceMark.size(), Nonce);
    Styles += " 'nonce-" + Nonce + "'";
  }
  const std::pair<const char *, std::string> Headers[] = {
      {"Content-Type", MediaType.str()},
      {"Content-Security-Policy",
       "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src " + Styles +
           "; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; "
           "frame-ancestors 'none'"},
      // With these two a browser shares memory with a worker, which can then wait for input.
      {"Cross-Origin-Opener-Policy", "same-origin"},
      {"Cross-Origin-Embedder-Policy", "require-corp"},
      {"Cross-Origin-Resource-Policy", "same-origin"},
      {"X-Content-Type-Options", "nosniff"},
      {"Cache-Control", "no-store"},
  };
  for (const auto &[Name, Value] : Headers)
    evhttp_add_header(evhttp_request_get_output_headers(Request), Name, Value.c_str());
  evbuffer_add(evhttp_request_get_output_buffer(Request), Body.data(), Body.size());
  evhttp_send_reply(Request, static_cast<int>(Code), nullptr, nullptr);
}

static void send(evhttp_request *Request, const Answer &A) {
  send(Request, A.Code, "application/json", A.Json);
}

namespace {

class Server {
public:
  Server(const Site &Files, const Tools &Compiler);

  llvm::Expected<std::string> listen(const std::string &Address, uint16_t Port);
  void run() { event_base_dispatch(Loop.get()); }

private:
  using Event = std::unique_ptr<event, decltype(&event_free)>;

  Event onSignal(int Signal, event_callback_fn Handler);
  static void onProgress(evutil_socket_t, short, void *Self);
  static void onStop(evutil_socket_t, short, void *Self);
  static void onRequest(evhttp_request *Request, void *Self);

  bool comesFromOurPage(evhttp_request *Request) const;
  void route(evhttp_request *Request);
  void compile(evhttp_request *Request);
  void advanceQueue();

  const Site &Files;
  const Tools &Compiler;
  host::SocketName Own;
  std::unique_ptr<event_base, decltype(&event_base_free)> Loop{event_base_new(), event_base_free};
  std::unique_ptr<evhttp, decltype(&evhttp_free)> Http{evhttp_new(Loop.get()), evhttp_free};
  Queue Work{llvm::hardware_concurrency().compute_thread_count()};
  Event Tick{evtimer_new(Loop.get(), onProgress, this), event_free};
  Event ChildEnded = onSignal(SIGCHLD, onProgress);
  Event Interrupted = onSignal(SIGINT, onStop);
  Event Terminated = onSignal(SIGTERM, onStop);
};

} // namespace

Server::Server(const Site &Files, const Tools &Compiler) : Files(Files), Compiler(Compiler) {
  constexpr int IdleSeconds = 30;
  constexpr ev_ssize_t MostHeaderBytes = 64 << 10;
  evhttp_set_timeout(Http.get(), IdleSeconds);
  evhttp_set_max_headers_size(Http.get(), MostHeaderBytes);
  // A body far past our limit is refused by libevent, which reads it without keeping it.
  evhttp_set_max_body_size(Http.get(), 4 * (MostSourceKibibytes << 10));
  evhttp_set_flags(Http.get(), EVHTTP_SERVER_LINGERING_CLOSE);
  evhttp_set_allowed_methods(Http.get(), EVHTTP_REQ_GET | EVHTTP_REQ_POST);
  evhttp_set_gencb(Http.get(), onRequest, this);
}

Server::Event Server::onSignal(int Signal, event_callback_fn Handler) {
  Event Watcher(evsignal_new(Loop.get(), Signal, Handler, this), event_free);
  event_add(Watcher.get(), nullptr);
  return Watcher;
}

void Server::onProgress(evutil_socket_t, short, void *Self) {
  static_cast<Server *>(Self)->advanceQueue();
}

void Server::onStop(evutil_socket_t, short, void *Self) {
  event_base_loopbreak(static_cast<Server *>(Self)->Loop.get());
}

void Server::onRequest(evhttp_request *Request, void *Self) {
  static_cast<Server *>(Self)->route(Request);
}

void Server::advanceQueue() {
  constexpr timeval Soon = {.tv_sec = 0, .tv_usec = 20'000};
  Work.advance();
  if (!Work.empty())
    evtimer_add(Tick.get(), &Soon);
}

llvm::Expected<std::string> Server::listen(const std::string &Address, uint16_t Port) {
  errno = EADDRNOTAVAIL; // It stays so if the name is not found.
  evhttp_bound_socket *Bound = evhttp_bind_socket_with_handle(Http.get(), Address.c_str(), Port);
  if (!Bound) {
    std::string Why = reasonFor(llvm::errorCodeToError(llvm::errnoAsErrorCode()));
    return makeError(tr("cannot listen on {0}, port {1}: {2}", quote(Address), Port, Why));
  }
  Own = host::nameOfSocket(evhttp_bound_socket_get_fd(Bound));
  return "http://" + Own.Address + ":" + std::to_string(Own.Port) + "/";
}

/// Another site that is open in the same browser can send requests here. Its `Origin` gives it
/// away, or else its `Host`, if it has made its own name stand for this machine.
bool Server::comesFromOurPage(evhttp_request *Request) const {
  constexpr uint16_t DefaultPort = 80;
  std::string Host = header(Request, "Host");
  std::string Origin = header(Request, "Origin");
  if (!Origin.empty() && Origin != "http://" + Host && Origin != "https://" + Host)
    return false;
  // On a network, a machine has names that it cannot know.
  if (!Own.IsLoopback)
    return true;
  StringRef Name = Host;
  bool IsOwnPort = Name.consume_back(":" + std::to_string(Own.Port)) || Own.Port == DefaultPort;
  return IsOwnPort && (Name == Own.Address || Name == "localhost");
}

void Server::route(evhttp_request *Request) {
  if (!comesFromOurPage(Request))
    return send(Request, refusal(Status::Forbidden, "origin",
                                 tr("this server answers only at its own address")));
  StringRef Path = evhttp_uri_get_path(evhttp_request_get_evhttp_uri(Request));
  bool IsPost = evhttp_request_get_command(Request) == EVHTTP_REQ_POST;
  if (IsPost && Path == "/compile")
    compile(Request);
  else if (!IsPost && Files.contains(Path))
    send(Request, Status::Ok, Files.at(Path).MediaType, Files.at(Path).Bytes);
  else
    send(Request, refusal(Status::NotFound, "path", tr("there is no such page")));
}

void Server::compile(evhttp_request *Request) {
  evbuffer *Body = evhttp_request_get_input_buffer(Request);
  std::string Source(evbuffer_get_length(Body), 0);
  evbuffer_remove(Body, Source.data(), Source.size());
  if (Source.size() > MostSourceKibibytes << 10)
    return send(Request, refusal(Status::TooLarge, "size",
                                 tr("a program here is at most {0} KiB", MostSourceKibibytes)));
  llvm::Expected<Task> Wanted = taskFor(queryOf(Request), std::move(Source), Compiler);
  if (!Wanted)
    return send(Request, refusal(Status::BadRequest, "request",
                                 verbatim(llvm::toString(Wanted.takeError()))));
  // libevent keeps a request until it is answered, even if its client has left.
  Work.add(std::move(*Wanted), [Request](const Answer &A) { send(Request, A); });
  advanceQueue();
}

llvm::Error serve(const std::string &Address, uint16_t Port, const Site &Files,
                  const Tools &Compiler, llvm::function_ref<void(StringRef)> Announce) {
  host::surviveClosedConnections();
  event_set_log_callback([](int, const char *) {}); // We word the errors ourselves.
  Server Web(Files, Compiler);
  llvm::Expected<std::string> Url = Web.listen(Address, Port);
  if (!Url)
    return Url.takeError();
  Announce(*Url);
  Web.run();
  return llvm::Error::success();
}

} // namespace setlan::explorer
