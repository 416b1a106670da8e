#include "Explorer/Addresses.h"

#include "llvm/ADT/STLExtras.h"

#include <event2/http.h>
#include <memory>

namespace setlan::explorer {

constexpr int HttpPort = 80;
constexpr int HttpsPort = 443;

std::optional<PublicAddress> parsePublicAddress(const std::string &Url) {
  std::unique_ptr<evhttp_uri, decltype(&evhttp_uri_free)> Parts(evhttp_uri_parse(Url.c_str()),
                                                                evhttp_uri_free);
  if (!Parts)
    return std::nullopt;
  std::string Scheme = StringRef(evhttp_uri_get_scheme(Parts.get())).lower();
  std::string Name = StringRef(evhttp_uri_get_host(Parts.get())).lower();
  if ((Scheme != "http" && Scheme != "https") || Name.empty() || evhttp_uri_get_query(Parts.get()))
    return std::nullopt;
  std::string Origin = Scheme + "://" + Name;
  int Port = evhttp_uri_get_port(Parts.get());
  if (Port >= 0 && Port != (Scheme == "http" ? HttpPort : HttpsPort))
    Origin += ":" + std::to_string(Port);
  return PublicAddress{Origin, Name, StringRef(evhttp_uri_get_path(Parts.get())).rtrim('/').str()};
}

static bool isOwnHost(StringRef Host, const host::SocketName &Own) {
  // On a network, a machine has names that it cannot know.
  if (!Own.IsLoopback)
    return true;
  bool IsOwnPort = Host.consume_back(":" + std::to_string(Own.Port)) || Own.Port == HttpPort;
  return IsOwnPort && (Host == Own.Address || Host == "localhost");
}

bool comesFromOurPage(StringRef Host, StringRef Origin, const host::SocketName &Own,
                      ArrayRef<PublicAddress> Proxies) {
  bool IsKnownHost = isOwnHost(Host, Own);
  bool IsKnownOrigin =
      Origin.empty() || Origin == "http://" + Host.str() || Origin == "https://" + Host.str();
  // A proxy sends our `Host`, or its own, with or without the port.
  for (const PublicAddress &Proxy : Proxies) {
    IsKnownHost |= Host == Proxy.HostName || Host.starts_with(Proxy.HostName + ":");
    IsKnownOrigin |= Origin == Proxy.Origin;
  }
  return IsKnownHost && IsKnownOrigin;
}

StringRef withoutProxyPath(StringRef Path, ArrayRef<PublicAddress> Proxies) {
  for (const PublicAddress &Proxy : Proxies)
    if (!Proxy.Path.empty() && (Path == Proxy.Path || Path.starts_with(Proxy.Path + "/")))
      return Path.drop_front(Proxy.Path.size());
  return Path;
}

} // namespace setlan::explorer
