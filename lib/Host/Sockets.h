// What the system knows about a socket that listens.
#pragma once

#include <cstdint>
#include <string>

namespace setlan::host {

struct SocketName {
  /// In numbers, as a URL writes it: `127.0.0.1`, `[::1]`.
  std::string Address;
  uint16_t Port;
  /// Whether only this machine can reach it.
  bool IsLoopback;
};

SocketName nameOfSocket(int Descriptor);

/// Makes a write to a client that has left an error, where it would end the process.
void surviveClosedConnections();

} // namespace setlan::host
