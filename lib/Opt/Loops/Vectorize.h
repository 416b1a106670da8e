// Vectorisation, with sets for vectors: does each statement of a loop for all its rounds at once.
#pragma once

#include "Opt/Passes.h"

namespace setlan::opt {

/// Replaces `Loop`, a Loop or a ForEach, if that can be done and pays. Returns whether.
bool vectorize(Builder &B, const EffectAnalysis &Analysis, Node *&Loop);

inline Sentence vectorizedRemark() { return tr("this loop is done by operations on whole sets"); }

} // namespace setlan::opt
