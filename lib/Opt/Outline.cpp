// Outlining: cuts a very large function into parts, which are compiled as functions of their own.
// Compare `loop-extract` in "LLVM's Analysis and Transform Passes".
//
//   before:  (block s1 s2 ... s900)
//   after:   (block (outline (block s1 ... s80)) (outline (block s81 ... s160)) ...)
//
// LLVM's time grows faster than the size of a function. With parts of a bounded size, the
// whole compilation stays linear. Only so many parts are optimised: those deepest in loops.
#include "Basic/Thresholds.h"
#include "Opt/Passes.h"

#include "llvm/ADT/DenseSet.h"

namespace setlan::opt {

/// In nodes. A function up to this size is left whole.
static size_t largeFunction() { return threshold(2000, 30); }
static size_t partSize() { return threshold(400, 12); }
static size_t mostToOptimize() { return threshold(12000, 200); }
/// LLVM's time also grows faster than the depth of a nest of loops.
static size_t deepestNest() { return threshold(10, 2); }
/// A block of the main program with more variables than this has globals instead.
static size_t mostLocals() { return threshold(64, 2); }

namespace {

struct Summary {
  size_t Size = 0;
  /// How many loops lie inside one another.
  unsigned Depth = 0;
  /// The same, without those in parts that have been cut off.
  unsigned DepthLeft = 0;
  bool Returns = false;
  bool LeavesLoop = false;

  bool jumpsOut() const { return Returns || LeavesLoop; }

  void operator+=(const Summary &Other) {
    Size += Other.Size;
    Depth = std::max(Depth, Other.Depth);
    DepthLeft = std::max(DepthLeft, Other.DepthLeft);
    Returns |= Other.Returns;
    LeavesLoop |= Other.LeavesLoop;
  }
};

class Outliner {
public:
  explicit Outliner(Program &P) : B(P) {}

  void choosePartsToOptimize() {
    size_t Spent = 0;
    for (const auto &[Depth, All] : llvm::reverse(PartsByDepth))
      for (auto [Part, Of] : All) {
        // With many loops cut off inside it, a part's own code hardly ever runs.
        bool IsRare = Depth == 0 || Of.Depth > 3 * deepestNest();
        Spent += IsRare ? 0 : Of.Size;
        Part->IsCold = IsRare || Spent > mostToOptimize();
      }
  }

  /// `Around` is the number of loops that `N` is in.
  Summary cut(Node *&N, unsigned Around) {
    if (N->isLiteral())
      return {};
    SmallVector<Summary> Parts;
    Summary Whole = {.Size = 1,
                     .Returns = N->is(Op::Return),
                     .LeavesLoop = N->is(Op::Break) || N->is(Op::Continue)};
    for (Node *&Operand : N->Operands) {
      Parts.push_back(cut(Operand, Around + N->isLoop()));
      Whole += Parts.back();
    }
    if (N->isLoop()) {
      Whole.LeavesLoop = false;
      ++Whole.Depth;
      ++Whole.DepthLeft;
    }
    if (Whole.Size <= partSize() && Whole.DepthLeft <= deepestNest())
      return Whole;
    if (N->is(Op::Block)) {
      Whole.Size = cutBlock(N, Parts, Around);
    } else if (!Whole.jumpsOut() && !N->whole()) {
      N = outline(N, Whole, Around);
      Whole.Size = 1;
      Whole.DepthLeft = 0;
    }
    return Whole;
  }

private:
  Node *outline(Node *N, const Summary &Of, unsigned Around) {
    Node *Part = B.at(N->Loc).apply(Op::Outline, {N});
    PartsByDepth[Around + Of.Depth].emplace_back(Part, Of);
    return Part;
  }

  /// Outlines runs of statements, and returns the size of what is left.
  size_t cutBlock(Node *Block, ArrayRef<Summary> Parts, unsigned Around) {
    SmallVector<Node *> Kept;
    size_t Size = 1;
    auto MustStay = [&](size_t I) {
      const Node *Item = Block->Operands[I];
      bool GivesValue = Item == BlockOp(Block).last() && Block->Ty != B.Types.Unit;
      return Parts[I].jumpsOut() || GivesValue || Item->is(Op::Seal);
    };
    for (size_t First = 0, End = 0; First < Parts.size(); First = End) {
      Summary Run = Parts[End++];
      while (!MustStay(First) && End < Parts.size() && !MustStay(End) && Run.Size < partSize())
        Run += Parts[End++];
      ArrayRef<Node *> Statements = Block->Operands.slice(First, End - First);
      if (MustStay(First) || Run.Size < partSize() / 4) {
        llvm::append_range(Kept, Statements);
        Size += Run.Size;
      } else {
        Kept.push_back(outline(B.at(Statements.front()->Loc).block(Statements), Run, Around));
        ++Size;
      }
    }
    Block->Operands = ArrayRef(Kept).copy(B.P.Arena);
    return Size;
  }

  Builder B;
  std::map<unsigned, std::vector<std::pair<Node *, Summary>>> PartsByDepth;
};

} // namespace

static size_t depthOfLoops(const Node *N) {
  size_t Deepest = 0;
  for (const Node *Operand : N->Operands)
    Deepest = std::max(Deepest, depthOfLoops(Operand));
  return Deepest + (N->isLoop() ? 1 : 0);
}

static void findVariablesInLoops(Node *N, bool IsInLoop, llvm::DenseSet<const Variable *> &Found) {
  if (IsInLoop && N->Var)
    Found.insert(N->Var);
  for (Node *Operand : N->Operands)
    findVariablesInLoops(Operand, IsInLoop || N->isLoop(), Found);
}

/// A block of the main program that runs once can keep its variables in globals. Those need no
/// code to clear them, and need not be passed to each part. One inside an operand cannot, since an
/// operand may assign only its own variables.
static void makeGlobals(Program &P, Node *N, const llvm::DenseSet<const Variable *> &InLoops) {
  if (N->Locals.size() > mostLocals()) {
    SmallVector<Variable *> Kept;
    for (Variable *Var : N->Locals) {
      Var->IsGlobal =
          !InLoops.contains(Var) && !N->HasCall && (!Var->Ty->IsManaged || Var->Ty->isIntSet());
      if (Var->IsGlobal)
        P.Globals.push_back(Var);
      else
        Kept.push_back(Var);
    }
    N->Locals = ArrayRef(Kept).copy(P.Arena);
  }
  if (N->is(Op::Block))
    for (Node *Item : N->Operands)
      makeGlobals(P, Item, InLoops);
  if (N->is(Op::If))
    for (Node *Arm : {IfOp(N).thenArm(), IfOp(N).elseArm()})
      makeGlobals(P, Arm, InLoops);
}

void outlineLargeFunctions(Program &P, const Options &Opts) {
  Outliner Cutter(P);
  for (Function &F : P.Functions) {
    size_t Size = 0;
    forEachNode(F.Body, [&](const Node *N) { Size += !N->is(Op::Int); });
    if (Size <= largeFunction() && depthOfLoops(F.Body) <= 2 * deepestNest())
      continue;
    if (&F == P.Entry) {
      llvm::DenseSet<const Variable *> InLoops;
      findVariablesInLoops(F.Body, false, InLoops);
      makeGlobals(P, F.Body, InLoops);
    }
    Cutter.cut(F.Body, &F == P.Entry ? 0 : 1);
    remark(Opts, F.Loc, tr("{0} is very large, and is compiled in parts", quote(F.Name)));
  }
  Cutter.choosePartsToOptimize();
}

} // namespace setlan::opt
