// Error repair: the search for the edit that best takes a front end past an error.
#pragma once

#include "Recovery/Repair.h"

#include "llvm/ADT/DenseSet.h"

#include <memory>

namespace setlan::syntax {

/// Keeps a draft of one file, and mends its errors one after the other.
class Search {
public:
  /// `Budget` is in bytes of drafts.
  Search(Draft &Original, size_t Budget) : Original(Original), Budget(Budget) {}

  /// Repairs the next error, or leaves it as it is if no guess helps. False if none is left.
  bool step();

  /// One for each repair, and all that is still wrong after them; at places in the file as written.
  std::vector<Diagnostic> messages();
  size_t mistakeCount() const { return Messages.size() + Settled.size(); }

private:
  /// A repair that has been tried, and helps.
  struct Trial {
    Repair Guess;
    std::shared_ptr<Draft> Result;
    /// Where the parser gets stuck next, in the file as written.
    SourceLoc Reach = NoError;
    /// Whether it first takes more of what the author wrote. If not, the repair is right only if
    /// another mistake follows at once.
    bool IsClear = true;
  };
  static constexpr SourceLoc NoError = UINT32_MAX;

  /// Repairs that are made one after the other.
  using Chain = SmallVector<Trial, 2>;

  // Search.cpp
  Draft &current() const { return Mended ? *Mended : Original; }
  /// Null once the budget is spent.
  std::shared_ptr<Draft> apply(const Draft &Before, const Edit &Change);
  /// Where one search for a typo must stop. Together they get half of the budget, and each leaves
  /// as much as it takes.
  size_t limitForTypos() const { return (Spent + Budget / 2) / 2; }
  SmallVector<const Problem *> unsettled(const Draft &Text, ArrayRef<Problem> Errors) const;
  SmallVector<const Problem *> openSyntaxErrors(const Draft &Text) const;
  SmallVector<const Problem *> trustedCheckErrors(Draft &Text, const Repair *Last) const;
  Repairs informedGuesses(const Draft &Text, const Problem &Error) const;
  bool isBetter(const Trial &One, const Trial &Other) const;
  static bool bringsInError(const Trial &Tried);
  void accept(const Trial &Best, const Problem &Error);

  // RepairSyntax.cpp
  std::optional<Trial> repairSyntax(const Problem &Error);
  std::optional<Trial> tryParsing(const Draft &Before, const Problem &Error, const Repair &Guess);
  std::vector<Chain> extend(const Chain &Before, const Problem &Error);
  Chain bestChain(const Problem &Error, SourceLoc Horizon);
  std::optional<Trial> bestTypo(const Problem &Error);
  bool accountsForMore(const Trial &Typo, const Trial &Informed) const;
  bool beatsPanicMode(const Trial &Typo) const;

  // RepairMeaning.cpp
  std::optional<Trial> repairMeaning(const Problem &Error);
  std::optional<Trial> tryChecking(const Problem &Error, const Repair &Guess);

  Draft &Original;
  std::shared_ptr<Draft> Mended;
  const size_t Budget;
  size_t Spent = 0;

  // These have places in the file as written.
  std::vector<Diagnostic> Messages;
  std::vector<SourceRange> StandIns;
  /// The errors that no guess has explained.
  llvm::DenseSet<SourceLoc> Settled;

  llvm::StringSet<> KeywordsAsNames;
};

} // namespace setlan::syntax
