// Does each statement of a loop for all its rounds at once, with operations on whole sets.
#pragma once

#include "Core/Builder.h"

namespace setlan::opt {

/// These return what takes the place of `Loop`, or null if they do not apply.
core::Node *vectorizeWhole(core::Builder &B, core::Node *Loop);

/// For a body that is one `if`, which may do anything: only its test becomes set algebra, and
/// then the rounds that pass it run one by one.
core::Node *vectorizeTest(core::Builder &B, core::Node *Loop);

} // namespace setlan::opt
