#include "Driver/Listing.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/IR/AssemblyAnnotationWriter.h"
#include "llvm/IR/CFG.h"
#include "llvm/IR/DebugInfo.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/ModuleSlotTracker.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/FormattedStream.h"

namespace setlan::driver {

static SourceRange rangeNumbered(unsigned Discriminator, ArrayRef<SourceRange> Ranges) {
  return Discriminator < Ranges.size() ? Ranges[Discriminator] : SourceRange();
}

namespace {

/// LLVM's printer calls this before and after each instruction.
class InstructionFinder : public llvm::AssemblyAnnotationWriter {
public:
  explicit InstructionFinder(llvm::AssemblyAnnotationWriter &Comments) : Comments(Comments) {}

  void noteSources(const llvm::Function &F, ArrayRef<SourceRange> Ranges) {
    for (const llvm::Instruction &I : llvm::instructions(F))
      if (const llvm::DILocation *At = I.getDebugLoc(); At && At->getLine() != 0)
        Found[&I].Source = rangeNumbered(At->getDiscriminator(), Ranges);
  }

  void emitFunctionAnnot(const llvm::Function *F, llvm::formatted_raw_ostream &Out) override {
    Comments.emitFunctionAnnot(F, Out);
  }

  void emitInstructionAnnot(const llvm::Instruction *I, llvm::formatted_raw_ostream &Out) override {
    constexpr size_t Indent = 2;
    Comments.emitInstructionAnnot(I, Out);
    Found[I].Begin = Out.tell() + Indent;
  }

  void printInfoComment(const llvm::Value &Printed, llvm::formatted_raw_ostream &Out) override {
    if (const auto *I = llvm::dyn_cast<llvm::Instruction>(&Printed))
      InOrder.push_back({Found[I].Begin, Found[I].End = Out.tell(), Found[I].Source});
  }

  llvm::DenseMap<const llvm::Instruction *, core::Excerpt> Found;
  std::vector<core::Excerpt> InOrder;

private:
  llvm::AssemblyAnnotationWriter &Comments;
};

} // namespace

static std::string conditionOf(const llvm::Instruction *Jump, unsigned Successor) {
  if (const auto *Switch = llvm::dyn_cast<llvm::SwitchInst>(Jump)) {
    if (Successor == 0)
      return "default";
    return llvm::toString((Switch->case_begin() + (Successor - 1))->getCaseValue()->getValue(), 10,
                          /*Signed=*/true);
  }
  if (Jump->getNumSuccessors() == 1)
    return "";
  return Successor == 0 ? "true" : "false";
}

static FlowGraph graphOf(const llvm::Function &F, const InstructionFinder &Printed,
                         llvm::ModuleSlotTracker &Slots) {
  llvm::DenseMap<const llvm::BasicBlock *, unsigned> Indexes;
  for (auto [Index, Block] : llvm::enumerate(F))
    Indexes[&Block] = Index;
  Slots.incorporateFunction(F);
  FlowGraph Graph = {F.getName().str(), {}};
  for (const llvm::BasicBlock &Block : F) {
    FlowBlock &Node = Graph.Blocks.emplace_back();
    Node.Name =
        Block.hasName() ? Block.getName().str() : std::to_string(Slots.getLocalSlot(&Block));
    for (const llvm::Instruction &I : Block)
      Node.Instructions.push_back(Printed.Found.at(&I));
    for (auto [Index, Successor] : llvm::enumerate(llvm::successors(&Block)))
      Node.Successors.push_back({Indexes.at(Successor), conditionOf(Block.getTerminator(), Index)});
  }
  return Graph;
}

Listing listModule(llvm::Module &M, ArrayRef<SourceRange> Ranges,
                   llvm::AssemblyAnnotationWriter &Comments) {
  InstructionFinder Finder(Comments);
  for (const llvm::Function &F : M)
    Finder.noteSources(F, Ranges);
  llvm::StripDebugInfo(M);
  Listing Result;
  llvm::raw_string_ostream Out(Result.Text);
  M.print(Out, &Finder);
  Result.Excerpts = Finder.InOrder;
  llvm::ModuleSlotTracker Slots(&M);
  for (const llvm::Function &F : M)
    if (!F.isDeclaration())
      Result.Graphs.push_back(graphOf(F, Finder, Slots));
  return Result;
}

Listing listFunction(const llvm::Function &F, ArrayRef<SourceRange> Ranges) {
  llvm::AssemblyAnnotationWriter NoComments;
  InstructionFinder Finder(NoComments);
  Finder.noteSources(F, Ranges);
  Listing Result;
  llvm::raw_string_ostream Out(Result.Text);
  F.print(Out, &Finder);
  Result.Excerpts = Finder.InOrder;
  return Result;
}

void markInstructionsWithoutSource() {
  constexpr StringRef Name = "use-unknown-locations";
  if (llvm::cl::Option *Setting = llvm::cl::getRegisteredOptions().lookup(Name))
    Setting->addOccurrence(0, Name, "Enable");
}

/// Of a line such as `.loc 1 4 9 is_stmt 0 discriminator 7`.
static SourceRange rangeOfDirective(StringRef Directive, ArrayRef<SourceRange> Ranges) {
  SmallVector<StringRef> Words;
  llvm::SplitString(Directive, Words);
  const auto *Keyword = llvm::find(Words, "discriminator");
  unsigned Number = 0;
  if (Words[2] == "0" || Keyword == Words.end() || Keyword[1].getAsInteger(10, Number))
    return {};
  return rangeNumbered(Number, Ranges);
}

static bool startsWithOneOf(StringRef Line, ArrayRef<StringRef> Starts) {
  return llvm::any_of(Starts, [&](StringRef Start) { return Line.starts_with(Start); });
}

Listing listAssembly(StringRef Assembly, ArrayRef<SourceRange> Ranges) {
  Listing Result;
  SourceRange Source;
  bool IsInDebugSection = false;
  for (StringRef Line : llvm::split(Assembly.rtrim(), '\n')) {
    if (startsWithOneOf(Line, {"\t.section", "\t.text", "\t.data", "\t.bss"}))
      IsInDebugSection = Line.starts_with("\t.section\t.debug_");
    if (Line.starts_with(".Lfunc_"))
      Source = {};
    if (Line.starts_with("\t.loc\t"))
      Source = rangeOfDirective(Line, Ranges);
    if (IsInDebugSection ||
        startsWithOneOf(Line, {"\t.loc\t", "\t.file\t", "\t.cfi_", ".Ltmp", ".Lfunc_begin"}))
      continue;
    size_t Start = Result.Text.size();
    if (Line.size() > 1 && Line[0] == '\t' && llvm::isAlpha(Line[1]))
      Result.Excerpts.push_back({Start + 1, Start + Line.size(), Source});
    Result.Text += Line.str() + "\n";
  }
  return Result;
}

} // namespace setlan::driver
