// Source files, and places in them.
#pragma once

#include "Basic/LLVM.h"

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

  /// The line, counted from 1, without its end.
  StringRef line(unsigned Line) const;
};

/// Lines and columns count from 1, columns in characters.
struct Position {
  const SourceFile *File;
  unsigned Line;
  unsigned Column;
};

class SourceManager {
public:
  /// Reads a file, or standard input for "-". An error says only why not.
  llvm::Expected<const SourceFile *> load(StringRef Path);
  llvm::Expected<const SourceFile *> add(StringRef Path, StringRef Bytes);

  const std::deque<SourceFile> &files() const { return Files; }
  const SourceFile &fileOf(SourceLoc Loc) const;
  Position position(SourceLoc Loc) const;
  StringRef text(SourceRange Range) const;

private:
  std::deque<SourceFile> Files;
};

} // namespace setlan
