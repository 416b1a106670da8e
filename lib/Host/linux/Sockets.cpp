#include "Host/Sockets.h"

#include <algorithm>
#include <arpa/inet.h>
#include <csignal>
#include <ifaddrs.h>
#include <net/if.h>
#include <netinet/tcp.h>

namespace setlan::host {

SocketName nameOfSocket(int Descriptor) {
  sockaddr_storage Any = {};
  socklen_t Size = sizeof(Any);
  getsockname(Descriptor, reinterpret_cast<sockaddr *>(&Any), &Size);
  char Text[INET6_ADDRSTRLEN] = {};
  if (Any.ss_family == AF_INET6) {
    const auto &Six = reinterpret_cast<const sockaddr_in6 &>(Any);
    std::string Address = inet_ntop(AF_INET6, &Six.sin6_addr, Text, sizeof(Text));
    return {"[" + Address + "]", ntohs(Six.sin6_port),
            Address == "::1" || Address.starts_with("::ffff:127.")};
  }
  const auto &Four = reinterpret_cast<const sockaddr_in &>(Any);
  std::string Address = inet_ntop(AF_INET, &Four.sin_addr, Text, sizeof(Text));
  return {Address, ntohs(Four.sin_port), Address.starts_with("127.")};
}

/// The names that Linux's usual tools give to bridges and tunnels, which a class cannot reach.
static bool isVirtual(std::string_view Interface) {
  constexpr std::string_view Prefixes[] = {"docker", "br-", "virbr", "vmnet", "vboxnet",
                                           "lxc",    "lxd", "tun",   "wg"};
  return std::ranges::any_of(Prefixes,
                             [&](std::string_view Start) { return Interface.starts_with(Start); });
}

std::vector<std::string> addressesOf(const SocketName &Listener) {
  if (Listener.Address != "0.0.0.0" && Listener.Address != "[::]")
    return {Listener.Address};
  std::vector<std::string> Real;
  std::vector<std::string> Virtual;
  ifaddrs *Interfaces = nullptr;
  getifaddrs(&Interfaces);
  for (const ifaddrs *Each = Interfaces; Each; Each = Each->ifa_next) {
    bool IsConnected = (Each->ifa_flags & IFF_RUNNING) && !(Each->ifa_flags & IFF_LOOPBACK);
    if (!IsConnected || !Each->ifa_addr || Each->ifa_addr->sa_family != AF_INET)
      continue;
    char Text[INET_ADDRSTRLEN] = {};
    const auto *Four = reinterpret_cast<const sockaddr_in *>(Each->ifa_addr);
    inet_ntop(AF_INET, &Four->sin_addr, Text, sizeof(Text));
    (isVirtual(Each->ifa_name) ? Virtual : Real).emplace_back(Text);
  }
  freeifaddrs(Interfaces);
  Real.insert(Real.end(), Virtual.begin(), Virtual.end());
  Real.emplace_back("127.0.0.1");
  return Real;
}

void sendAtOnce(int Descriptor) {
  int Yes = 1;
  setsockopt(Descriptor, IPPROTO_TCP, TCP_NODELAY, &Yes, sizeof(Yes));
}

void surviveClosedConnections() { std::signal(SIGPIPE, SIG_IGN); }

} // namespace setlan::host
