#include "Opt/Passes.h"

namespace setlan::opt {

namespace {

struct Pass {
  StringRef Name;
  /// Null for a pass whose work another has taken over. Scripts may still name it.
  void (*Run)(core::Program &, const Options &);
  bool RunsAtEveryLevel = false;
  /// Whether it leaves every read where it was, so that a last use is still the last.
  bool KeepsLastUses = false;
  bool KeepsTakes = false;
};

} // namespace

// `loops` and `schedule` prepare the way for `fuse`. `narrow` comes after the passes that add
// tests, and decides many of those; what it makes cheap, `hoist` then leaves alone. `take` and
// `last-use` need the reads in their final order, and `outline` the final sizes.
static constexpr Pass Pipeline[] = {
    {.Name = SimplifierName, .Run = simplify},
    {.Name = "split", .Run = splitLongLiterals, .RunsAtEveryLevel = true},
    {.Name = "queries", .Run = planQueries},
    {.Name = "loops", .Run = recognizeLoopIdioms},
    {.Name = "bounds", .Run = eliminateRangeChecks},
    {.Name = "schedule", .Run = scheduleUpdates, .RunsAtEveryLevel = true},
    {.Name = "fuse", .Run = fuseSets},
    {.Name = "count", .Run = countWithoutBranches},
    {.Name = "narrow", .Run = propagateRanges},
    {.Name = "constants", .Run = nullptr},
    {.Name = "hoist", .Run = hoistInvariants},
    {.Name = "append", .Run = appendInPlace, .RunsAtEveryLevel = true},
    {.Name = "borrow", .Run = inferBorrowing},
    {.Name = "take", .Run = takeParts, .RunsAtEveryLevel = true},
    {.Name = "last-use", .Run = markLastUses, .RunsAtEveryLevel = true, .KeepsTakes = true},
    {.Name = "outline", .Run = outlineLargeFunctions, .KeepsLastUses = true, .KeepsTakes = true},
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
  assert(Named != std::end(Pipeline) && "unknown pass");
  if (!Named->Run)
    return;
  if (P.HasLastUses && !Named->KeepsLastUses)
    forgetLastUses(P);
  if (P.HasTakes && !Named->KeepsTakes)
    forgetTakes(P);
  Named->Run(P, Opts);
  if (Opts.Simplifies && !P.HasLastUses && Named->Run != simplify)
    simplify(P, Opts);
}

} // namespace setlan::opt
