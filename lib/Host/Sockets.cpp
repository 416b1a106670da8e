#include "Host/Sockets.h"

#include <arpa/inet.h>
#include <csignal>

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

void surviveClosedConnections() { std::signal(SIGPIPE, SIG_IGN); }

} // namespace setlan::host
