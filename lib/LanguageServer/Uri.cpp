#include "LanguageServer/Uri.h"

#include "llvm/Support/LSP/Protocol.h"

namespace setlan::server {

using llvm::lsp::URIForFile;

std::optional<std::string> pathOfUri(StringRef Uri) {
  std::optional<URIForFile> File = llvm::expectedToOptional(URIForFile::fromURI(Uri));
  return File ? std::optional(File->file().str()) : std::nullopt;
}

std::optional<std::string> uriOfPath(StringRef Path) {
  if (!Path.starts_with("/"))
    return std::nullopt;
  std::optional<URIForFile> File = llvm::expectedToOptional(URIForFile::fromFile(Path));
  return File ? std::optional(File->uri().str()) : std::nullopt;
}

} // namespace setlan::server
