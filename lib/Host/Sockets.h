// What the system knows about a socket that listens.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace setlan::host {

struct SocketName {
  /// In numbers, as a URL writes it: `127.0.0.1`, `[::1]`.
  std::string Address;
  uint16_t Port;
  /// Whether only this machine can reach it.
  bool IsLoopback;
};

SocketName nameOfSocket(int Descriptor);

/// The addresses at which a socket can be reached, as a URL writes them. One that listens on all
/// of the machine's has several: the likeliest for a classroom comes first, and loopback last.
std::vector<std::string> addressesOf(const SocketName &Listener);

/// Turns off Nagle's algorithm for the connections that this socket accepts. With it, the end of
/// an answer waits 40 ms for the client to acknowledge its start.
void sendAtOnce(int Descriptor);

/// Makes a write to a client that has left an error, where it would end the process.
void surviveClosedConnections();

} // namespace setlan::host
