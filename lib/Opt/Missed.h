// For `-Rpass-missed`: the loops that were left as written, and the checks that stayed in inner
// loops, each with the reason.
#pragma once

#include "Basic/Diagnostics.h"
#include "Core/Program.h"

#include <map>
#include <set>

namespace setlan::opt {

class MissedOptimizations {
public:
  /// A node, and the copies that passes make of it.
  using Key = std::pair<SourceLoc, core::Op>;

  struct Reason {
    std::string Text;
    /// The part of a loop that is to blame.
    std::optional<SourceLoc> At = std::nullopt;
  };

  /// The reasons are found in the code as the passes on loops see it.
  void beforePass(StringRef Name, core::Program &P);
  void afterPass(ArrayRef<Diagnostic> ItsRemarks);

  /// After the last pass.
  void report(core::Program &P, Diagnostics &Remarks) const;

private:
  void reportLoop(core::Node *Loop, Diagnostics &Remarks) const;
  std::optional<Sentence> explainCheck(const core::Node *Check) const;

  bool RanIdioms = false;
  bool RanBounds = false;
  bool RanRanges = false;
  std::map<Key, Reason> Reasons;
  /// Divisions that keep their form for the sake of rounding, although they cannot fail.
  std::set<Key> Harmless;
  /// Where the passes made remarks.
  std::set<SourceLoc> Rewritten;
  /// The loops that stay only for when operations on whole sets cannot be used.
  std::set<SourceLoc> Fallbacks;
};

} // namespace setlan::opt
