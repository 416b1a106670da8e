// Where the parser skipped text, or a stand-in took its place, nobody knows what the author
// meant. The checker still has true things to say about the rest of the program. This tells
// them from the errors that may only follow from the doubtful text.
#pragma once

#include "Recovery/Draft.h"

#include "llvm/ADT/StringSet.h"

namespace setlan::syntax {

class Doubts {
public:
  /// `StandIns` are places in the program as written, of which `Original` is the draft.
  Doubts(const Draft &Original, Draft &Text, ArrayRef<SourceRange> StandIns);

  /// Whether what the checker says about the draft is true whatever the doubtful text means.
  bool allow(const Diagnostic &D) const;

private:
  ArrayRef<Token> statementsAround(SourceRange Range) const;
  void add(SourceRange Range);
  bool covers(SourceRange Range) const;

  const Draft &Original;
  const Draft &Text;
  const std::deque<Scope> &Scopes;
  /// Whole statements.
  std::vector<SourceRange> Ranges;
  /// The names in them, and those of these that may have been declared there.
  llvm::StringSet<> Mentioned;
  llvm::StringSet<> MaybeDeclared;
};

} // namespace setlan::syntax
