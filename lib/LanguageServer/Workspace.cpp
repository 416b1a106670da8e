#include "LanguageServer/Workspace.h"

#include "LanguageServer/Uri.h"

namespace setlan::server {

bool mayBeIn(const syntax::Language &Lang, StringRef Name) {
  return Name.ends_with_insensitive(Lang.Extension) || Name.ends_with_insensitive(".txt");
}

OpenDocument *Workspace::find(StringRef Uri) {
  auto Found = Documents.find(Uri.str());
  return Found == Documents.end() ? nullptr : &Found->second;
}

void Workspace::update(StringRef Uri, const syntax::Language &Lang, StringRef Text,
                       int64_t Version) {
  Documents[Uri.str()] = {.Lang = &Lang, .Text = Text.str(), .Version = Version};
  if (std::optional<std::string> Path = pathOfUri(Uri))
    Texts[*Path] = Text;
  refreshImporters(Uri);
}

void Workspace::close(StringRef Uri) {
  Documents.erase(Uri.str());
  Texts.erase(pathOfUri(Uri).value_or(""));
  refreshImporters(Uri);
}

void Workspace::refreshImporters(StringRef Changed) {
  for (auto &[Uri, Open] : Documents) {
    if (Uri != Changed && Open.HasImports && mayBeIn(*Open.Lang, Changed)) {
      Open.Analyses.clear();
      Open.IsUnreported = true;
    }
  }
}

const Document &Workspace::analysis(StringRef Uri, Purpose Wanted) {
  OpenDocument &Open = Documents.at(Uri.str());
  const Document &Doc =
      Open.Analyses.try_emplace(Wanted, Uri, *Open.Lang, Open.Text, Texts, Wanted, Client)
          .first->second;
  Open.HasImports = Doc.U.Root && llvm::any_of(Doc.U.Root->Children, [](syntax::Node *N) {
                      return N->is(syntax::NodeKind::Import);
                    });
  return Doc;
}

} // namespace setlan::server
