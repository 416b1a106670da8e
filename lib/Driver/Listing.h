// For `--source-map`: LLVM IR or assembly, with the source that each instruction was made for.
#pragma once

#include "Core/Origin.h"

namespace llvm {
class AssemblyAnnotationWriter;
class Function;
class Module;
} // namespace llvm

namespace setlan::driver {

struct FlowEdge {
  /// The index of a block in its function.
  unsigned To;
  /// "true", "false", or the case of a `switch`; empty if there is no choice.
  std::string When;
};

struct FlowBlock {
  std::string Name;
  std::vector<core::Excerpt> Instructions;
  std::vector<FlowEdge> Successors;
};

/// The control-flow graph of a function.
struct FlowGraph {
  std::string Function;
  std::vector<FlowBlock> Blocks;
};

struct Listing {
  std::string Text;
  /// In order. The source of an instruction that has none is empty.
  std::vector<core::Excerpt> Excerpts;
  std::vector<FlowGraph> Graphs;
};

/// `Ranges` are those of `codegen::Options`. Both leave out the debug information that carried
/// them.
Listing listModule(llvm::Module &M, ArrayRef<SourceRange> Ranges,
                   llvm::AssemblyAnnotationWriter &Comments);
Listing listAssembly(StringRef Assembly, ArrayRef<SourceRange> Ranges);
/// As it stands between two passes, and without its graph.
Listing listFunction(const llvm::Function &F, ArrayRef<SourceRange> Ranges);

/// Before the assembly is made. Left to itself, LLVM counts an instruction that has no source, such
/// as a spill, as part of the one before it.
void markInstructionsWithoutSource();

} // namespace setlan::driver
