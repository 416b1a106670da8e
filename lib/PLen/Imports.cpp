#include "PLen/PLen.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

#include <map>

namespace setlan::plen {

using namespace syntax;
namespace fs = llvm::sys::fs;

namespace {

class Importer {
public:
  explicit Importer(Unit &U) : U(U) {}

  void loadImportsOf(const Node *Root, const SourceFile &File) {
    Chain.push_back(&File);
    for (Node *Import : Root->Children)
      if (Import->is(NodeKind::Import) && !Import->Children.empty() &&
          !Import->child(0)->Text.empty())
        Import->Value = load(Import->child(0), File);
    Chain.pop_back();
  }

private:
  static std::string pathBeside(const SourceFile &File, const Twine &Name) {
    llvm::SmallString<128> Path = llvm::sys::path::parent_path(File.Path);
    llvm::sys::path::append(Path, Name);
    return Path.str().str();
  }

  int64_t fail(const Node *Name, const Twine &Message) {
    U.Diags.error(Name->Range, Message);
    return -1;
  }

  int64_t load(const Node *Name, const SourceFile &From) {
    std::string Preferred = pathBeside(From, Name->Text + ".plen");
    std::string Path = fs::exists(Preferred) ? Preferred : pathBeside(From, Name->Text + ".txt");
    fs::UniqueID Identity;
    if (fs::getUniqueID(Path, Identity))
      return fail(Name, "cannot import from " + quote(Name->Text) + ": there is no '" + Preferred +
                            "' and no '" + Path + "'");
    if (auto Known = Loaded.find(Identity); Known != Loaded.end())
      return Known->second;

    auto *Repeated = llvm::find_if(
        Chain, [&](const SourceFile *File) { return fs::equivalent(File->Path, Path); });
    if (Repeated != Chain.end()) {
      std::string Cycle;
      for (const SourceFile *File : llvm::make_range(Repeated, Chain.end()))
        Cycle += File->Path + " -> ";
      return fail(Name, "import cycle: " + Cycle + Path);
    }

    llvm::Expected<const SourceFile *> File = U.Sources.load(Path);
    if (!File)
      return fail(Name, "cannot read '" + Path + "': " + llvm::toString(File.takeError()));
    Node *Root = parse(U, lex(**File, PLen.Rules(), U.Diags, U.Strings));
    loadImportsOf(Root, **File);
    U.Imported.push_back(Root);
    return Loaded[Identity] = static_cast<int64_t>(U.Imported.size()) - 1;
  }

  Unit &U;
  /// The files whose imports are being loaded, outermost first.
  SmallVector<const SourceFile *> Chain;
  std::map<fs::UniqueID, int64_t> Loaded;
};

} // namespace

void loadImports(Unit &U) { Importer(U).loadImportsOf(U.Root, U.Sources.files().front()); }

} // namespace setlan::plen
