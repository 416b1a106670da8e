#include "Explorer/Http.h"

#include "Basic/Translate.h"
#include "Explorer/Limits.h"
#include "Explorer/Queue.h"
#include "Explorer/Request.h"
#include "Host/Cores.h"

#include <csignal>
#include <event2/event.h>
#include <event2/http.h>
#include <event2/listener.h>

namespace setlan::explorer {

namespace {

class Server {
public:
  Server(const Endpoint &At, const Site &Files, const Tools &Compiler);

  /// Returns its URLs.
  llvm::Expected<std::vector<std::string>> listen();
  void run() { event_base_dispatch(Loop.get()); }

private:
  using Event = std::unique_ptr<event, decltype(&event_free)>;

  Event onSignal(int Signal, event_callback_fn Handler);
  static void onProgress(evutil_socket_t, short, void *Self);
  static void onStop(evutil_socket_t, short, void *Self);
  static void onRequest(evhttp_request *Raw, void *Self);

  void route(const Request &Asked);
  void compile(const Request &Asked);
  void advanceQueue();

  const Endpoint &At;
  const Site &Files;
  const Tools &Compiler;
  host::SocketName Own;
  std::unique_ptr<event_base, decltype(&event_base_free)> Loop{event_base_new(), event_base_free};
  std::unique_ptr<evhttp, decltype(&evhttp_free)> Http{evhttp_new(Loop.get()), evhttp_free};
  Queue Work{host::usableCores()};
  Event Tick{evtimer_new(Loop.get(), onProgress, this), event_free};
  Event ChildEnded = onSignal(SIGCHLD, onProgress);
  Event Interrupted = onSignal(SIGINT, onStop);
  Event Terminated = onSignal(SIGTERM, onStop);
};

} // namespace

Server::Server(const Endpoint &At, const Site &Files, const Tools &Compiler)
    : At(At), Files(Files), Compiler(Compiler) {
  constexpr int IdleSeconds = 30;
  constexpr ev_ssize_t MostHeaderBytes = 64 << 10;
  evhttp_set_timeout(Http.get(), IdleSeconds);
  evhttp_set_max_headers_size(Http.get(), MostHeaderBytes);
  // A body far past our limit is refused by libevent, which reads it without keeping it.
  evhttp_set_max_body_size(Http.get(), 4 * (MostSourceKibibytes << 10));
  evhttp_set_flags(Http.get(), EVHTTP_SERVER_LINGERING_CLOSE);
  evhttp_set_allowed_methods(Http.get(), EVHTTP_REQ_GET | EVHTTP_REQ_HEAD | EVHTTP_REQ_POST);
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

void Server::onRequest(evhttp_request *Raw, void *Self) {
  static_cast<Server *>(Self)->route(Request(Raw));
}

void Server::advanceQueue() {
  constexpr timeval Soon = {.tv_sec = 0, .tv_usec = 20'000};
  Work.advance();
  if (!Work.empty())
    evtimer_add(Tick.get(), &Soon);
}

/// With no descriptor left, a client cannot be accepted, and so is offered again at once, for ever.
static void restFromAccepting(evconnlistener *Listener, void *) {
  constexpr timeval Rest = {.tv_sec = 0, .tv_usec = 100'000};
  auto Resume = [](evutil_socket_t, short, void *Resting) {
    evconnlistener_enable(static_cast<evconnlistener *>(Resting));
  };
  evconnlistener_disable(Listener);
  event_base_once(evconnlistener_get_base(Listener), -1, EV_TIMEOUT, Resume, Listener, &Rest);
}

llvm::Expected<std::vector<std::string>> Server::listen() {
  errno = EADDRNOTAVAIL; // It stays so if the name is not found.
  evhttp_bound_socket *Bound =
      evhttp_bind_socket_with_handle(Http.get(), At.Address.c_str(), At.Port);
  if (!Bound) {
    std::string Why = reasonFor(llvm::errorCodeToError(llvm::errnoAsErrorCode()));
    return makeError(tr("cannot listen on {0}, port {1}: {2}", quote(At.Address), At.Port, Why));
  }
  Own = host::nameOfSocket(evhttp_bound_socket_get_fd(Bound));
  host::sendAtOnce(evhttp_bound_socket_get_fd(Bound));
  evconnlistener_set_error_cb(evhttp_bound_socket_get_listener(Bound), restFromAccepting);
  std::vector<std::string> Urls;
  for (const std::string &Address : host::addressesOf(Own))
    Urls.push_back("http://" + Address + ":" + std::to_string(Own.Port) + "/");
  for (const PublicAddress &Proxy : At.Proxies)
    Urls.push_back(Proxy.Origin + Proxy.Path + "/");
  return Urls;
}

void Server::route(const Request &Asked) {
  if (!comesFromOurPage(Asked.header("Host"), Asked.header("Origin"), Own, At.Proxies))
    return Asked.send(refusal(Status::Forbidden, "origin",
                              tr("this server answers only at its own address; behind a proxy, "
                                 "name the proxy's with '--origin'")));
  // The page names its files relative to its own address, which must therefore end in a slash.
  StringRef Path = withoutProxyPath(Asked.path(), At.Proxies);
  if (Path.empty() && !Asked.path().empty())
    Asked.redirect(Asked.path().str() + "/");
  else if (Asked.isPost() && Path == "/compile")
    compile(Asked);
  else if (!Asked.isPost() && Files.contains(Path))
    Asked.send(Files.at(Path));
  else
    Asked.send(refusal(Status::NotFound, "path", tr("there is no such page")));
}

void Server::compile(const Request &Asked) {
  std::string Source = Asked.takeBody();
  if (Source.size() > MostSourceKibibytes << 10)
    return Asked.send(refusal(Status::TooLarge, "size",
                              tr("a program here is at most {0} KiB", MostSourceKibibytes)));
  llvm::Expected<Task> Wanted = taskFor(Asked.query(), std::move(Source), Compiler);
  if (!Wanted)
    return Asked.send(
        refusal(Status::BadRequest, "request", verbatim(llvm::toString(Wanted.takeError()))));
  Work.add(std::move(*Wanted), [Asked](const Answer &A) { Asked.send(A); });
  advanceQueue();
}

llvm::Error serve(const Endpoint &At, const Site &Files, const Tools &Compiler,
                  llvm::function_ref<void(ArrayRef<std::string>)> Announce) {
  host::surviveClosedConnections();
  event_set_log_callback([](int, const char *) {}); // We word the errors ourselves.
  Server Web(At, Files, Compiler);
  llvm::Expected<std::vector<std::string>> Urls = Web.listen();
  if (!Urls)
    return Urls.takeError();
  Announce(*Urls);
  Web.run();
  return llvm::Error::success();
}

} // namespace setlan::explorer
