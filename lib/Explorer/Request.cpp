#include "Explorer/Request.h"

#include "Explorer/Gzip.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/RandomNumberGenerator.h"

#include <event2/buffer.h>
#include <event2/http.h>
#include <event2/keyvalq_struct.h>

namespace setlan::explorer {

constexpr StringRef NonceMark = "{{nonce}}";

bool Request::isPost() const { return evhttp_request_get_command(Raw) == EVHTTP_REQ_POST; }

StringRef Request::path() const { return evhttp_uri_get_path(evhttp_request_get_evhttp_uri(Raw)); }

std::string Request::header(const char *Name) const {
  return StringRef(evhttp_find_header(evhttp_request_get_input_headers(Raw), Name)).lower();
}

llvm::StringMap<std::string> Request::query() const {
  llvm::StringMap<std::string> Query;
  evkeyvalq Pairs = {};
  if (const char *Text = evhttp_uri_get_query(evhttp_request_get_evhttp_uri(Raw)))
    evhttp_parse_query_str(Text, &Pairs);
  for (evkeyval *Pair = Pairs.tqh_first; Pair; Pair = Pair->next.tqe_next)
    Query[Pair->key] = Pair->value;
  if (Pairs.tqh_first)
    evhttp_clear_headers(&Pairs);
  return Query;
}

std::string Request::takeBody() const {
  evbuffer *Received = evhttp_request_get_input_buffer(Raw);
  std::string Body(evbuffer_get_length(Received), 0);
  evbuffer_remove(Received, Body.data(), Body.size());
  return Body;
}

void Request::addHeader(const char *Name, const Twine &Value) const {
  evhttp_add_header(evhttp_request_get_output_headers(Raw), Name, Value.str().c_str());
}

void Request::addPolicies(StringRef StyleSources) const {
  addHeader("Content-Security-Policy",
            "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src " + StyleSources +
                "; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; "
                "frame-ancestors 'none'");
  // With these two a browser shares memory with a worker, which can then wait for input.
  addHeader("Cross-Origin-Opener-Policy", "same-origin");
  addHeader("Cross-Origin-Embedder-Policy", "require-corp");
  addHeader("Cross-Origin-Resource-Policy", "same-origin");
  addHeader("X-Content-Type-Options", "nosniff");
}

bool Request::agreeOnGzip() const {
  bool IsAccepted = acceptsGzip(header("Accept-Encoding"));
  if (IsAccepted)
    addHeader("Content-Encoding", "gzip");
  return IsAccepted;
}

void Request::finish(Status Code, StringRef MediaType, StringRef Body) const {
  addHeader("Content-Type", MediaType);
  // libevent would send a body in answer to HEAD too.
  if (evhttp_request_get_command(Raw) == EVHTTP_REQ_HEAD)
    addHeader("Content-Length", Twine(Body.size()));
  else
    evbuffer_add(evhttp_request_get_output_buffer(Raw), Body.data(), Body.size());
  evhttp_send_reply(Raw, static_cast<int>(Code), nullptr, nullptr);
}

void Request::send(const Answer &A) const {
  addPolicies();
  addHeader("Cache-Control", "no-store");
  finish(A.Code, "application/json", agreeOnGzip() ? gzip(A.Json, Effort::Least) : A.Json);
}

/// The editor adds styles of its own, which the policy allows by a number that is used once.
void Request::sendPage(const SiteFile &Page) const {
  std::array<uint8_t, 16> Random = {};
  std::ignore = llvm::getRandomBytes(Random.data(), Random.size());
  std::string Nonce = llvm::toHex(Random);
  std::string Body = llvm::join(llvm::split(Page.Bytes, NonceMark), Nonce);
  addPolicies("'self' 'nonce-" + Nonce + "'");
  addHeader("Cache-Control", "no-store");
  finish(Status::Ok, Page.MediaType, agreeOnGzip() ? gzip(Body, Effort::Least) : Body);
}

void Request::send(const SiteFile &File) const {
  addHeader("Vary", "Accept-Encoding");
  if (File.MediaType.starts_with("text/html"))
    return sendPage(File);
  addPolicies();
  // A browser keeps the file, but asks each time, so it never mixes the files of two releases.
  addHeader("Cache-Control", "no-cache");
  addHeader("ETag", File.Version);
  if (StringRef(header("If-None-Match")).contains_insensitive(File.Version))
    return evhttp_send_reply(Raw, static_cast<int>(Status::NotModified), nullptr, nullptr);
  finish(Status::Ok, File.MediaType, agreeOnGzip() ? File.Gzipped : File.Bytes);
}

void Request::redirect(const std::string &Path) const {
  addHeader("Location", Path);
  finish(Status::Moved, "text/plain", "");
}

} // namespace setlan::explorer
