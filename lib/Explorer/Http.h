// The web server, on libevent: one thread, which never waits for a compiler or a client.
#pragma once

#include "Explorer/Site.h"

namespace setlan::explorer {

/// Serves until SIGINT or SIGTERM. Port 0 is any free one. Once it listens, it gives its URL to
/// `Announce`.
llvm::Error serve(const std::string &Address, uint16_t Port, const Site &Files,
                  const Tools &Compiler, llvm::function_ref<void(StringRef)> Announce);

} // namespace setlan::explorer
