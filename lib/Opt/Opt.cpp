#include "Opt/Passes.h"

namespace setlan::opt {

namespace {

struct Pass {
  StringRef Name;
  void (*Run)(core::Program &, const Options &);
  bool RunsAtEveryLevel = false;
  /// Whether it leaves every read where it was, so that a last use is still the last.
  bool KeepsLastUses = false;
};

} // namespace

// `loops` and `schedule` prepare the way for `fuse`, which leaves fewer sets for `constants` to
// keep. `queries` leaves its indexes for `hoist` to keep. `last-use` needs the reads in their
// final order, and `outline` the final sizes.
static constexpr Pass Pipeline[] = {
    {.Name = "narrow", .Run = narrowIntegers},
    {.Name = "split", .Run = splitLongLiterals, .RunsAtEveryLevel = true},
    {.Name = "loops", .Run = turnLoopsIntoAlgebra},
    {.Name = "schedule", .Run = scheduleUpdates, .RunsAtEveryLevel = true},
    {.Name = "fuse", .Run = fuseSets},
    {.Name = "count", .Run = countWithoutBranches},
    {.Name = "constants", .Run = shareConstantSets},
    {.Name = "queries", .Run = planQueries},
    {.Name = "hoist", .Run = hoistInvariants},
    {.Name = "append", .Run = appendInPlace, .RunsAtEveryLevel = true},
    {.Name = "take", .Run = takeParts},
    {.Name = "last-use", .Run = markLastUses, .RunsAtEveryLevel = true},
    {.Name = "outline", .Run = outlineLargeFunctions, .KeepsLastUses = true},
};

std::vector<StringRef> passNames(bool Optimize) {
  std::vector<StringRef> Names;
  for (const Pass &Next : Pipeline)
    if (Optimize || Next.RunsAtEveryLevel)
      Names.push_back(Next.Name);
  return Names;
}

void runPass(StringRef Name, core::Program &P, const Options &Opts) {
  const Pass *Named = llvm::find_if(Pipeline, [&](const Pass &Next) { return Next.Name == Name; });
  if (P.HasLastUses && !Named->KeepsLastUses)
    forgetLastUses(P);
  Named->Run(P, Opts);
}

} // namespace setlan::opt
