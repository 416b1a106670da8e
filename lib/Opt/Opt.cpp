#include "Opt/Passes.h"

namespace setlan::opt {

namespace {

struct Pass {
  StringRef Name;
  void (*Run)(core::Program &, const Options &);
  bool RunsAtEveryLevel;
};

} // namespace

static constexpr Pass Pipeline[] = {
    {"narrow", narrowIntegers, false},         {"split", splitLongLiterals, true},
    {"schedule", scheduleUpdates, true},       {"fuse", fuseSets, false},
    {"count", countWithoutBranches, false},    {"constants", shareConstantSets, false},
    {"append", appendInPlace, true},           {"last-use", markLastUses, true},
    {"outline", outlineLargeFunctions, false},
};

void optimize(core::Program &P, const Options &Opts) {
  for (const Pass &Next : Pipeline)
    if ((Opts.Optimize || Next.RunsAtEveryLevel) && !llvm::is_contained(Opts.Disabled, Next.Name))
      Next.Run(P, Opts);
}

std::vector<StringRef> passNames() {
  std::vector<StringRef> Names;
  for (const Pass &Next : Pipeline)
    Names.push_back(Next.Name);
  return Names;
}

} // namespace setlan::opt
