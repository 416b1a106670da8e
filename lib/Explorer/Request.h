// One request of HTTP, and the ways to answer it.
#pragma once

#include "Explorer/Answer.h"
#include "Explorer/Site.h"

struct evhttp_request;

namespace setlan::explorer {

/// libevent keeps a request until it is answered, even if its client has left.
class Request {
public:
  explicit Request(evhttp_request *Raw) : Raw(Raw) {}

  bool isPost() const;
  StringRef path() const;
  llvm::StringMap<std::string> query() const;
  /// In lower case; empty if there is none.
  std::string header(const char *Name) const;
  std::string takeBody() const;

  /// One of these three is called, once.
  void send(const Answer &A) const;
  void send(const SiteFile &File) const;
  void redirect(const std::string &Path) const;

private:
  void addHeader(const char *Name, const Twine &Value) const;
  void addPolicies(StringRef StyleSources = "'self'") const;
  /// Whether the body is to be compressed; if so, this says it in a header.
  bool agreeOnGzip() const;
  void sendPage(const SiteFile &Page) const;
  void finish(Status Code, StringRef MediaType, StringRef Body) const;

  evhttp_request *Raw;
};

} // namespace setlan::explorer
