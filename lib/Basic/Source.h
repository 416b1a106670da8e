// Source files, and places in them.
#pragma once

#include "Basic/LLVM.h"
#include "Basic/Limits.h"

#include "llvm/ADT/StringMap.h"
#include "llvm/Support/Error.h"

#include <deque>
#include <string>
#include <vector>

namespace setlan {

/// A byte offset into all files, laid end to end.
using SourceLoc = uint32_t;

struct SourceRange {
  SourceLoc Begin = 0;
  SourceLoc End = 0;

  bool operator==(const SourceRange &) const = default;
  static SourceRange at(SourceLoc Loc) { return {Loc, Loc}; }
};

struct SourceFile {
  std::string Path;
  std::string Text; ///< UTF-8, with LF line ends.
  unsigned Number;
  SourceLoc Start;
  std::vector<SourceLoc> LineStarts;
  /// The bytes that continue a character, so columns are found without a scan.
  std::vector<SourceLoc> Continuations;

  /// A file that is only named, by a `.core` file made from it, has no text.
  bool hasText() const { return !LineStarts.empty(); }

  /// The line, counted from 1, without its end.
  StringRef line(unsigned Line) const;
  /// Of a piece of `Text`.
  SourceRange rangeOf(StringRef Piece) const {
    SourceLoc Begin = Start + (Piece.data() - Text.data());
    return {Begin, static_cast<SourceLoc>(Begin + Piece.size())};
  }
};

/// Lines and columns count from 1, columns in characters.
struct Position {
  const SourceFile *File;
  unsigned Line;
  unsigned Column;
};

/// The bytes of a file, or of standard input for "-". An error says only why not.
llvm::Expected<std::string> readBytes(StringRef Path, size_t MostBytes);

/// Where the files come from that a program imports.
struct ImportRules {
  bool AreAllowed = true;
  /// The text of an editor's buffers by their paths, which counts instead of what is on the disk.
  const llvm::StringMap<std::string> *Buffers = nullptr;

  const std::string *bufferAt(StringRef Path) const {
    return Buffers && Buffers->contains(Path) ? &Buffers->at(Path) : nullptr;
  }
};

class SourceManager {
public:
  /// Reads a file, or standard input for "-". An error says only why not.
  llvm::Expected<const SourceFile *> load(StringRef Path);
  llvm::Expected<const SourceFile *> add(StringRef Path, StringRef Bytes);
  /// `Text` is UTF-8, with LF line ends.
  const SourceFile &addDecoded(StringRef Path, std::string Text);

  /// Adds a file of which only the name is known, and places in it.
  const SourceFile *addWithoutText(StringRef Path);
  SourceLoc addPlace(Position Where);
  /// A place for a message about a file as a whole. Its line is 0.
  SourceRange wholeFile(StringRef Path) {
    return SourceRange::at(addPlace({addWithoutText(Path), 0, 0}));
  }

  /// The most that the files may hold together.
  size_t MostBytes = MaxSourceBytes;
  ImportRules Imports;

  const std::deque<SourceFile> &files() const { return Files; }
  const SourceFile &fileOf(SourceLoc Loc) const;
  Position position(SourceLoc Loc) const;
  StringRef text(SourceRange Range) const;

private:
  SourceLoc nextStart() const;

  /// Locations from here on number the `AddedPlaces`.
  static constexpr SourceLoc FirstAddedPlace = SourceLoc{1} << 31;

  std::deque<SourceFile> Files;
  std::vector<Position> AddedPlaces;
};

} // namespace setlan
