#pragma once

namespace llvm {
class Module;
} // namespace llvm

namespace setlan::driver {

/// Replaces divisions whose divisor a nest of loops does not change by multiplications.
void multiplyByReciprocals(llvm::Module &M);

} // namespace setlan::driver
