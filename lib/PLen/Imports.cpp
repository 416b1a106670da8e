#include "PLen/PLen.h"

#include "Basic/Translate.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/SaveAndRestore.h"

#include <map>

namespace setlan::plen {

using namespace syntax;
namespace fs = llvm::sys::fs;

namespace {

class Importer {
public:
  explicit Importer(Unit &U) : U(U) {}

  void loadImportsOf(Node *Root, const SourceFile &File) {
    Chain.push_back(&File);
    for (Node *Import : Root->Children)
      if (Import->is(NodeKind::Import))
        if (Node *Name = ImportDecl(Import).file(); Name && !Name->Text.empty())
          Import->ImportedFile = load(Name, File);
    Chain.pop_back();
  }

private:
  static std::string pathBeside(const SourceFile &File, const Twine &Name) {
    llvm::SmallString<128> Path = llvm::sys::path::parent_path(File.Path);
    llvm::sys::path::append(Path, Name);
    return Path.str().str();
  }

  std::nullopt_t fail(Node *Name, const Sentence &Message) {
    U.Diags.error(Name->Range, Message);
    return std::nullopt;
  }

  /// What tells one file from another, whatever it is called. Nothing if there is no such file.
  std::optional<fs::UniqueID> identify(StringRef Path) const {
    if (fs::UniqueID OnDisk; !fs::getUniqueID(Path, OnDisk))
      return OnDisk;
    if (const std::string *Buffer = U.Sources.Imports.bufferAt(Path))
      return fs::UniqueID(/*Device=*/0, reinterpret_cast<uintptr_t>(Buffer));
    return std::nullopt;
  }

  Node *parseImported(const SourceFile &File) {
    llvm::SaveAndRestore Reporter(U.Diags.CurrentStage, Stage::Parse);
    return parse(U, lex(File, PLen.Rules(), U.Diags, U.Strings));
  }

  /// Returns the file's place in `U.Imported`.
  std::optional<unsigned> load(Node *Name, const SourceFile &From) {
    if (!U.Sources.Imports.AreAllowed)
      return fail(Name,
                  tr("cannot import from {0}: here a program is one file", quote(Name->Text)));
    std::string Preferred = pathBeside(From, Name->Text + ".plen");
    std::string Path = identify(Preferred) ? Preferred : pathBeside(From, Name->Text + ".txt");
    std::optional<fs::UniqueID> Identity = identify(Path);
    if (!Identity)
      return fail(Name, tr("cannot import from {0}: there is no '{1}' and no '{2}'",
                           quote(Name->Text), Preferred, Path));
    if (auto Known = Loaded.find(*Identity); Known != Loaded.end())
      return Known->second;

    auto *Repeated = llvm::find_if(
        Chain, [&](const SourceFile *File) { return identify(File->Path) == Identity; });
    if (Repeated != Chain.end()) {
      std::string Cycle;
      for (const SourceFile *File : llvm::make_range(Repeated, Chain.end()))
        Cycle += File->Path + " -> ";
      return fail(Name, tr("import cycle: {0}", Cycle + Path));
    }

    llvm::Expected<const SourceFile *> File = U.Sources.load(Path);
    if (!File)
      return fail(Name, tr("cannot read '{0}': {1}", Path, reasonFor(File.takeError())));
    Node *Root = parseImported(**File);
    loadImportsOf(Root, **File);
    U.Imported.push_back(Root);
    return Loaded[*Identity] = U.Imported.size() - 1;
  }

  Unit &U;
  /// The files whose imports are being loaded, outermost first.
  SmallVector<const SourceFile *> Chain;
  std::map<fs::UniqueID, unsigned> Loaded;
};

} // namespace

void loadImports(Unit &U) { Importer(U).loadImportsOf(U.Root, U.Sources.files().front()); }

} // namespace setlan::plen
