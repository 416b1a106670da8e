// From a request to a command line. Every word of it comes from a list of ours: a request only
// chooses among them. Its program goes to standard input, and its name only into messages.
#pragma once

#include "Sema/Language.h"

namespace setlan::explorer {

/// The compiler that stands beside the server.
struct Tools {
  std::string Directory;
  syntax::LanguageList Languages;
  /// The first is this machine.
  std::vector<std::string> Targets;
};

struct Task {
  std::vector<std::string> Command;
  std::string Source;
  bool WritesBinary;
};

/// `Query` has the keys `stage` and `language`, and may have `name`, `level`, `target` and
/// `messages`.
llvm::Expected<Task> taskFor(const llvm::StringMap<std::string> &Query, std::string Source,
                             const Tools &Compiler);

} // namespace setlan::explorer
