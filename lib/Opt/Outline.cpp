// Cuts a very large function into parts, which are compiled as functions of their own.
//
//   before:  (block s1 s2 ... s900)
//   after:   (block (outline (block s1 ... s80)) (outline (block s81 ... s160)) ...)
//
// LLVM's time grows faster than the size of a function. With parts of a bounded size, the
// whole compilation stays linear. Only so many parts are optimised: those deepest in loops.
#include "Opt/Passes.h"

#include "llvm/ADT/DenseSet.h"

namespace setlan::opt {

using namespace core;

/// In nodes. A function up to the first size is left whole.
constexpr size_t LargeFunction = 2000;
constexpr size_t PartSize = 400;
constexpr size_t MostToOptimize = 12000;
/// A block of the main program with more variables than this has globals instead.
constexpr size_t MostLocals = 64;

namespace {

struct Summary {
  size_t Size = 0;
  /// How many loops lie inside one another.
  unsigned Depth = 0;
  bool Returns = false;
  bool LeavesLoop = false;

  bool jumpsOut() const { return Returns || LeavesLoop; }

  void operator+=(const Summary &Other) {
    Size += Other.Size;
    Depth = std::max(Depth, Other.Depth);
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
      for (auto [Part, Size] : All)
        Part->IsCold = Depth == 0 || (Spent += Size) > MostToOptimize;
  }

  /// `Around` is the number of loops that `N` is in.
  Summary cut(Node *&N, unsigned Around) {
    if (N->isLiteral())
      return {};
    SmallVector<Summary> Parts;
    Summary Whole = {1, 0, N->is(Op::Return), N->is(Op::Break) || N->is(Op::Continue)};
    for (Node *&Operand : N->Operands) {
      Parts.push_back(cut(Operand, Around + N->isLoop()));
      Whole += Parts.back();
    }
    Whole.LeavesLoop &= !N->isLoop();
    Whole.Depth += N->isLoop();
    if (Whole.Size <= PartSize)
      return Whole;
    if (N->is(Op::Block)) {
      Whole.Size = cutBlock(N, Parts, Around);
    } else if (!Whole.jumpsOut() && !N->whole()) {
      N = outline(N, Whole, Around);
      Whole.Size = 1;
    }
    return Whole;
  }

private:
  Node *outline(Node *N, const Summary &Of, unsigned Around) {
    Node *Part = B.at(N->Loc).apply(Op::Outline, {N});
    PartsByDepth[Around + Of.Depth].emplace_back(Part, Of.Size);
    return Part;
  }

  /// Outlines runs of statements, and returns the size of what is left.
  size_t cutBlock(Node *Block, ArrayRef<Summary> Parts, unsigned Around) {
    SmallVector<Node *> Kept;
    size_t Size = 1;
    auto MustStay = [&](size_t I) {
      return Parts[I].jumpsOut() || (I + 1 == Parts.size() && Block->Ty != B.Types.Unit);
    };
    for (size_t First = 0, End = 0; First < Parts.size(); First = End) {
      Summary Run = Parts[End++];
      while (!MustStay(First) && End < Parts.size() && !MustStay(End) && Run.Size < PartSize)
        Run += Parts[End++];
      ArrayRef<Node *> Statements = Block->Operands.slice(First, End - First);
      if (MustStay(First) || Run.Size < PartSize / 4) {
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
  /// Each part, with its size.
  std::map<unsigned, std::vector<std::pair<Node *, size_t>>> PartsByDepth;
};

} // namespace

static void findVariablesInLoops(Node *N, bool IsInLoop, llvm::DenseSet<const Variable *> &Found) {
  if (IsInLoop && N->Var)
    Found.insert(N->Var);
  for (Node *Operand : N->Operands)
    findVariablesInLoops(Operand, IsInLoop || N->isLoop(), Found);
}

/// A block of the main program that runs once can keep its variables in globals. Those need no
/// code to clear them, and need not be passed to each part.
static void makeGlobals(Program &P, Node *N, const llvm::DenseSet<const Variable *> &InLoops) {
  if (N->isLoop())
    return;
  if (N->Locals.size() > MostLocals) {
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
  for (Node *Operand : N->Operands)
    makeGlobals(P, Operand, InLoops);
}

void outlineLargeFunctions(Program &P, const Options &Opts) {
  Outliner Cutter(P);
  for (Function &F : P.Functions) {
    size_t Size = 0;
    forEachNode(F.Body, [&](const Node *N) { Size += !N->is(Op::Int); });
    if (Size <= LargeFunction)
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
