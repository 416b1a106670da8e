#include "Basic/Source.h"

#include "Basic/Encoding.h"
#include "Basic/LLVMVersions.h"
#include "Basic/Sentence.h"

#include "llvm/Support/FileSystem.h"

namespace setlan {

StringRef SourceFile::line(unsigned Line) const {
  return StringRef(Text).substr(LineStarts[Line - 1] - Start).split('\n').first;
}

llvm::Expected<std::string> readBytes(StringRef Path, size_t MostBytes) {
  namespace fs = llvm::sys::fs;
  bool IsStdin = Path == "-";
  llvm::Expected<fs::file_t> File =
      IsStdin ? fs::getStdinHandle() : fs::openNativeFileForRead(Path);
  if (!File)
    return File.takeError();
  auto Close = onScopeExit([&] {
    if (!IsStdin)
      std::ignore = fs::closeFile(*File);
  });
  // Read piece by piece, so that an endless device is refused too.
  std::string Bytes;
  while (Bytes.size() <= MostBytes) {
    char Piece[1 << 16];
    llvm::Expected<size_t> Count = fs::readNativeFile(*File, Piece);
    if (!Count)
      return Count.takeError();
    if (*Count == 0)
      break;
    Bytes.append(Piece, *Count);
  }
  return Bytes;
}

llvm::Expected<const SourceFile *> SourceManager::load(StringRef Path) {
  if (const std::string *Buffer = Imports.bufferAt(Path))
    return add(Path, *Buffer);
  llvm::Expected<std::string> Bytes = readBytes(Path, MostBytes);
  if (!Bytes)
    return Bytes.takeError();
  return add(Path == "-" ? "<stdin>" : Path, *Bytes);
}

/// One location past each file's end belongs to it.
SourceLoc SourceManager::nextStart() const {
  return Files.empty() ? 0 : Files.back().Start + Files.back().Text.size() + 1;
}

llvm::Expected<const SourceFile *> SourceManager::add(StringRef Path, StringRef Bytes) {
  if (nextStart() + Bytes.size() > MostBytes)
    return makeError(tr("the program is larger than the limit of {0} MiB", MostBytes >> 20));
  llvm::Expected<std::string> Text = decodeSource(Bytes);
  if (!Text)
    return Text.takeError();
  return &addDecoded(Path, std::move(*Text));
}

const SourceFile &SourceManager::addDecoded(StringRef Path, std::string Text) {
  SourceLoc Start = nextStart();
  SourceFile File = {Path.str(), std::move(Text), static_cast<unsigned>(Files.size()),
                     Start,      {Start},         {}};
  for (auto [Offset, Byte] : llvm::enumerate(File.Text)) {
    if (Byte == '\n')
      File.LineStarts.push_back(Start + Offset + 1);
    else if ((Byte & 0xC0) == 0x80)
      File.Continuations.push_back(Start + Offset);
  }
  return Files.emplace_back(std::move(File));
}

const SourceFile *SourceManager::addWithoutText(StringRef Path) {
  auto Number = static_cast<unsigned>(Files.size());
  return &Files.emplace_back(SourceFile{Path.str(), "", Number, nextStart(), {}, {}});
}

SourceLoc SourceManager::addPlace(Position Where) {
  AddedPlaces.push_back(Where);
  return FirstAddedPlace + AddedPlaces.size() - 1;
}

const SourceFile &SourceManager::fileOf(SourceLoc Loc) const {
  if (Loc >= FirstAddedPlace)
    return *position(Loc).File;
  return *std::prev(
      llvm::partition_point(Files, [&](const SourceFile &File) { return File.Start <= Loc; }));
}

Position SourceManager::position(SourceLoc Loc) const {
  if (Loc >= FirstAddedPlace)
    return AddedPlaces[Loc - FirstAddedPlace];
  const SourceFile &File = fileOf(Loc);
  unsigned Line = llvm::upper_bound(File.LineStarts, Loc) - File.LineStarts.begin();
  SourceLoc LineStart = File.LineStarts[Line - 1];
  unsigned Continuing =
      llvm::lower_bound(File.Continuations, Loc) - llvm::lower_bound(File.Continuations, LineStart);
  return {&File, Line, Loc - LineStart - Continuing + 1};
}

StringRef SourceManager::text(SourceRange Range) const {
  const SourceFile &File = fileOf(Range.Begin);
  return StringRef(File.Text).slice(Range.Begin - File.Start, Range.End - File.Start);
}

} // namespace setlan
