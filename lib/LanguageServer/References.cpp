// A rename is tried before it is offered: the changed files are analysed, and every name must
// still stand for the same declaration. So no language's rules of scope are repeated here.
#include "LanguageServer/References.h"

#include "Basic/Encoding.h"
#include "LanguageServer/Names.h"
#include "LanguageServer/Uri.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

namespace setlan::server {

using namespace syntax;
namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

namespace {

/// Where a name is declared, in terms that hold across analyses. Empty if nowhere.
struct Origin {
  std::string Path;
  size_t Offset = 0;
  bool operator==(const Origin &) const = default;
};

} // namespace

static Origin originOf(Names &Known, size_t Number) {
  const Node *Declaration = Known.declarationOf(Number);
  if (!Declaration)
    return {};
  const SourceFile &File = Known.U.Sources.fileOf(Declaration->TextRange.Begin);
  return {File.Path, Declaration->TextRange.Begin - File.Start};
}

/// The other files that may import `Doc`, or be imported by it: their URIs, by their paths. A file
/// imports only from its own folder.
static std::map<std::string, std::string> filesBeside(const Document &Doc, const Workspace &Open) {
  std::map<std::string, std::string> Uris;
  const Language &Lang = Doc.U.Lang;
  StringRef Folder = path::parent_path(Doc.file().Path);
  if (Folder.empty() || !llvm::is_contained(Lang.Rules().Keywords, "import"))
    return Uris;
  std::error_code Problem;
  for (fs::directory_iterator Next(Folder, Problem), End; !Problem && Next != End;
       Next.increment(Problem))
    if (mayBeIn(Lang, Next->path()) && fs::is_regular_file(Next->path()))
      Uris[Next->path()] = uriOfPath(Next->path()).value_or("");
  // A path can be spelt as several URIs, and the editor may know only its own.
  for (const auto &[Uri, Other] : Open.Documents)
    if (std::string Path = pathOfUri(Uri).value_or("");
        path::parent_path(Path) == Folder && (Other.Lang == &Lang || mayBeIn(Lang, Path)))
      Uris[Path] = Uri;
  Uris.erase(Doc.file().Path);
  return Uris;
}

/// As the editor has it, or would have it. Empty if it cannot be read.
static std::string textOf(StringRef Path, const Buffers &Open) {
  if (Open.contains(Path))
    return Open.at(Path);
  SourceManager Reader;
  const SourceFile *File = llvm::expectedToOptional(Reader.load(Path)).value_or(nullptr);
  return File ? File->Text : "";
}

namespace {

struct UsesInFile {
  const Document *Doc;
  std::vector<SourceRange> Ranges;
};

class Uses {
public:
  Uses(const Document &Doc, size_t Word, const Workspace &Open) : Name(Doc.U.Tokens[Word].Text) {
    Names Known(Doc.U);
    Declared = originOf(Known, Word);
    if (Declared.Path.empty())
      return;
    search(Doc);
    for (const auto &[Path, Uri] : filesBeside(Doc, Open))
      if (std::string Text = textOf(Path, Open.Texts); StringRef(Text).contains(Name))
        search(Others.emplace_back(Uri, Doc.U.Lang, Text, Open.Texts, Purpose::Names, Doc.Client));
  }

  const StringRef Name;
  Origin Declared;
  std::vector<UsesInFile> Files;

private:
  void search(const Document &Doc) {
    Names Known(Doc.U);
    std::vector<SourceRange> Ranges;
    for (auto [Number, T] : llvm::enumerate(Known.Tokens))
      if (T.Text == Name && originOf(Known, Number) == Declared)
        Ranges.push_back(T.Range);
    if (!Ranges.empty())
      Files.push_back({&Doc, std::move(Ranges)});
  }

  std::deque<Document> Others;
};

class Renaming {
public:
  Renaming(const Uses &Found, StringRef NewName, Buffers Open)
      : Found(Found), NewName(NewName), Changed(std::move(Open)) {
    for (const auto &[Doc, Ranges] : Found.Files) {
      StringRef Old = Doc->file().Text;
      std::string New;
      SourceLoc Copied = 0;
      for (SourceRange Range : Ranges)
        New += (Old.slice(std::exchange(Copied, Range.End), Range.Begin) + NewName).str();
      Changed[Doc->file().Path] = New + Old.substr(Copied).str();
    }
  }

  llvm::Error check(const Document &Before) const {
    Document After(Before.Uri, Before.U.Lang, Changed.at(Before.file().Path), Changed,
                   Purpose::Names, Before.Client);
    if (const Diagnostic *Error = newError(Before.U.Diags, After.U.Diags))
      return makeError(tr("this name would give an error: {0}", Error->Message));
    Names Old(Before.U);
    Names New(After.U);
    bool IsSame = Old.Tokens.size() == New.Tokens.size();
    for (size_t I = 0; IsSame && I < New.Tokens.size(); ++I)
      if (New.Tokens[I].Text == NewName || New.Tokens[I].Text == Found.Name)
        IsSame = moved(originOf(Old, I)) == originOf(New, I);
    if (!IsSame)
      return makeError(tr("{0} is in use here, and one would hide the other", quote(NewName)));
    return llvm::Error::success();
  }

private:
  /// Of the errors that there are more of, the first that names the new name.
  const Diagnostic *newError(const Diagnostics &Before, const Diagnostics &After) const {
    if (After.errorCount() <= Before.errorCount())
      return nullptr;
    const Diagnostic *Chosen = nullptr;
    for (const Diagnostic &D : llvm::reverse(After.asReported()))
      if (D.Level == Severity::Error && (!Chosen || StringRef(D.Message).contains(quote(NewName))))
        Chosen = &D;
    return Chosen;
  }

  /// Where the same declaration is after the change.
  Origin moved(const Origin &Old) const {
    Origin New = Old;
    for (const auto &[Doc, Ranges] : Found.Files) {
      if (Doc->file().Path != Old.Path)
        continue;
      auto IsEarlier = [&](SourceRange Range) { return Range.Begin < Old.Offset; };
      size_t Earlier = llvm::partition_point(Ranges, IsEarlier) - Ranges.begin();
      New.Offset = Old.Offset + Earlier * NewName.size() - Earlier * Found.Name.size();
    }
    return New;
  }

  const Uses &Found;
  StringRef NewName;
  Buffers Changed;
};

} // namespace

json::Array references(const Document &Doc, SourceLoc Cursor, const Workspace &Open,
                       bool WithDeclaration) {
  json::Array All;
  std::optional<size_t> Word = Names(Doc.U).wordAt(Cursor);
  if (!Word)
    return All;
  Uses Found(Doc, *Word, Open);
  for (const auto &[File, Ranges] : Found.Files)
    for (SourceRange Range : Ranges)
      if (WithDeclaration || Origin{File->file().Path, Range.Begin} != Found.Declared)
        All.push_back(File->locate(Range));
  return All;
}

static llvm::Expected<size_t> renamableAt(const Document &Doc, SourceLoc Cursor) {
  Names Known(Doc.U);
  if (std::optional<size_t> Word = Known.wordAt(Cursor); Word && Known.declarationOf(*Word))
    return *Word;
  return makeError(tr("only a name that the program declares can be renamed"));
}

llvm::Expected<json::Value> prepareRename(const Document &Doc, SourceLoc Cursor) {
  llvm::Expected<size_t> Word = renamableAt(Doc, Cursor);
  if (!Word)
    return Word.takeError();
  return Doc.convert(Doc.U.Tokens[*Word].Range);
}

static llvm::Error checkSpelling(const Language &Lang, StringRef Name) {
  if (llvm::is_contained(Lang.Rules().Keywords, Name))
    return makeError(tr("{0} is a keyword", quote(Name)));
  Unit U(Lang);
  lex(U, U.Sources.addDecoded("", Name.str()));
  const Token &First = U.Tokens.front();
  if (U.Diags.hasErrors() || !First.is(TokenKind::Identifier) || First.Text != Name)
    return makeError(tr("{0} is not a name", quote(Name)));
  return llvm::Error::success();
}

llvm::Expected<json::Value> rename(const Document &Doc, SourceLoc Cursor, const Workspace &Open,
                                   StringRef NewName) {
  llvm::Expected<size_t> Word = renamableAt(Doc, Cursor);
  if (!Word)
    return Word.takeError();
  if (llvm::Error Problem = checkSpelling(Doc.U.Lang, NewName))
    return Problem;
  Uses Found(Doc, *Word, Open);
  Renaming Trial(Found, NewName, Open.Texts);
  json::Object Changes;
  for (const auto &[File, Ranges] : Found.Files) {
    if (llvm::Error Problem = Trial.check(*File))
      return Problem;
    json::Array Edits;
    for (SourceRange Range : Ranges)
      Edits.push_back(lsp::TextEdit{File->convert(Range), NewName.str()});
    Changes[File->Uri] = std::move(Edits);
  }
  return json::Object{{"changes", std::move(Changes)}};
}

} // namespace setlan::server
