// Each pass is described at the top of its file.
#pragma once

#include "Analysis/Effects.h"
#include "Core/Builder.h"
#include "Core/Match.h"
#include "Opt/Opt.h"

namespace setlan::opt {

using namespace analysis;
using namespace core;
using namespace patterns;

void simplify(Program &P, const Options &Opts);
void splitLongLiterals(Program &P, const Options &Opts);
void planQueries(Program &P, const Options &Opts);
void recognizeLoopIdioms(Program &P, const Options &Opts);
void eliminateRangeChecks(Program &P, const Options &Opts);
void scheduleUpdates(Program &P, const Options &Opts);
void fuseSets(Program &P, const Options &Opts);
void countWithoutBranches(Program &P, const Options &Opts);
void propagateRanges(Program &P, const Options &Opts);
void hoistInvariants(Program &P, const Options &Opts);
void appendInPlace(Program &P, const Options &Opts);
void inferBorrowing(Program &P, const Options &Opts);
void takeParts(Program &P, const Options &Opts);
void markLastUses(Program &P, const Options &Opts);
void outlineLargeFunctions(Program &P, const Options &Opts);

/// These undo `takeParts` and `markLastUses`.
void forgetTakes(Program &P);
void forgetLastUses(Program &P);

/// Replaces every node of the program by what `Rewrite` returns for it, operands first.
template <class Rewriter> void rewriteAll(Program &P, const Rewriter &Rewrite) {
  for (Function &F : P.Functions)
    F.Body = rewrite(F.Body, Rewrite);
}

inline void remark(const Options &Opts, core::Origin At, const Sentence &What) {
  if (Opts.Remarks)
    Opts.Remarks->remark(At.Range, What);
}

} // namespace setlan::opt
