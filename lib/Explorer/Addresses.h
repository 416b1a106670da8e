// The addresses that the server answers at: its own, and those of `--origin`.
#pragma once

#include "Basic/LLVM.h"
#include "Host/Sockets.h"

#include <optional>

namespace setlan::explorer {

/// Where a proxy shows the server.
struct PublicAddress {
  /// As a browser sends it: in lower case, and without the scheme's usual port.
  std::string Origin;
  std::string HostName;
  /// Empty, or like `/setlan`.
  std::string Path;
};

std::optional<PublicAddress> parsePublicAddress(const std::string &Url);

/// Another site that is open in the same browser can send requests here. Its `Origin` gives it
/// away, or else its `Host`, if it has made its own name stand for this machine.
bool comesFromOurPage(StringRef Host, StringRef Origin, const host::SocketName &Own,
                      ArrayRef<PublicAddress> Proxies);

/// Some proxies pass on their own part of the path, and some take it off.
StringRef withoutProxyPath(StringRef Path, ArrayRef<PublicAddress> Proxies);

} // namespace setlan::explorer
