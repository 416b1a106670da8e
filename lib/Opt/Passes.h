// Each pass is described at the top of its file.
#pragma once

#include "Core/Builder.h"
#include "Opt/Inspect.h"
#include "Opt/Opt.h"

namespace setlan::opt {

void narrowIntegers(core::Program &P, const Options &Opts);
void splitLongLiterals(core::Program &P, const Options &Opts);
void turnLoopsIntoAlgebra(core::Program &P, const Options &Opts);
void scheduleUpdates(core::Program &P, const Options &Opts);
void fuseSets(core::Program &P, const Options &Opts);
void countWithoutBranches(core::Program &P, const Options &Opts);
void shareConstantSets(core::Program &P, const Options &Opts);
void planQueries(core::Program &P, const Options &Opts);
void hoistInvariants(core::Program &P, const Options &Opts);
void takeParts(core::Program &P, const Options &Opts);
void appendInPlace(core::Program &P, const Options &Opts);
void markLastUses(core::Program &P, const Options &Opts);
void outlineLargeFunctions(core::Program &P, const Options &Opts);

/// Undoes `markLastUses`.
void forgetLastUses(core::Program &P);

inline void remark(const Options &Opts, SourceLoc At, const Sentence &What) {
  if (Opts.Remarks)
    Opts.Remarks->remark(SourceRange::at(At), What);
}

} // namespace setlan::opt
