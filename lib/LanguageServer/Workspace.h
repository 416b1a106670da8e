// The documents that are open. Each is analysed when something is first asked about it.
#pragma once

#include "LanguageServer/Document.h"

#include <map>

namespace setlan::server {

struct OpenDocument {
  const syntax::Language *Lang = nullptr;
  std::string Text;
  int64_t Version = 0;
  /// Whether the editor has yet to be told its errors.
  bool IsUnreported = true;
  bool HasImports = false;
  std::map<Purpose, Document> Analyses;
};

/// Whether a file of this name may hold a program in `Lang`. PLen also imports from `.txt`.
bool mayBeIn(const syntax::Language &Lang, StringRef Name);

class Workspace {
public:
  /// Null if it is not open.
  OpenDocument *find(StringRef Uri);
  void update(StringRef Uri, const syntax::Language &Lang, StringRef Text, int64_t Version);
  void close(StringRef Uri);
  /// The file may also be one that an import could not find until now.
  void refreshImporters(StringRef Changed);

  /// Of a document that is open.
  const Document &analysis(StringRef Uri, Purpose Wanted);

  std::map<std::string, OpenDocument> Documents;
  Buffers Texts;
  Capabilities Client;
};

} // namespace setlan::server
