// The files that the server gives out: the bundled page, and what it must know of this compiler.
// All are read at the start, so no request names a file on the disk.
#pragma once

#include "Explorer/Task.h"

namespace setlan::explorer {

struct SiteFile {
  SiteFile(StringRef MediaType, std::string Contents);

  StringRef MediaType;
  std::string Bytes;
  std::string Gzipped;
  /// For `ETag`: it differs whenever the bytes do.
  std::string Version;
};

/// By their paths in a request.
using Site = llvm::StringMap<SiteFile>;

/// Finds the compiler in `Directory`, and asks it for its targets.
llvm::Expected<Tools> findTools(StringRef Directory, syntax::LanguageList Languages);

/// `Program` is the path of the file that the page opens with, or empty.
llvm::Expected<Site> loadSite(const Tools &Compiler, StringRef Program);

} // namespace setlan::explorer
