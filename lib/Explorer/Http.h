// The web server, on libevent: one thread, which never waits for a compiler or a client.
#pragma once

#include "Explorer/Addresses.h"
#include "Explorer/Site.h"

namespace setlan::explorer {

struct Endpoint {
  std::string Address = "127.0.0.1";
  /// 0 is any free one.
  uint16_t Port = 8642;
  std::vector<PublicAddress> Proxies;
};

/// Serves until SIGINT or SIGTERM. Once it listens, it gives its URLs to `Announce`, the best
/// first.
llvm::Error serve(const Endpoint &At, const Site &Files, const Tools &Compiler,
                  llvm::function_ref<void(ArrayRef<std::string>)> Announce);

} // namespace setlan::explorer
