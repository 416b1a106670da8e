// Cuts a very large function into parts, which are compiled as functions of their own.
//
//   before:  (block s1 s2 ... s900)
//   after:   (block (outline (block s1 ... s80)) (outline (block s81 ... s160)) ...)
//
// LLVM's time grows faster than the size of a function. With parts of a bounded size, the
// whole compilation stays linear.
#include "Opt/Passes.h"

namespace setlan::opt {

using namespace core;

/// In nodes. A function up to the first size is left whole.
constexpr size_t LargeFunction = 2000;
constexpr size_t PartSize = 400;

namespace {

struct Summary {
  size_t Size = 0;
  bool HasLoop = false;
  bool Returns = false;
  bool LeavesLoop = false;

  bool jumpsOut() const { return Returns || LeavesLoop; }

  void operator+=(const Summary &Other) {
    Size += Other.Size;
    HasLoop |= Other.HasLoop;
    Returns |= Other.Returns;
    LeavesLoop |= Other.LeavesLoop;
  }
};

class Outliner {
public:
  explicit Outliner(Program &P) : B(P) {}

  Summary cut(Node *&N, bool Repeats) {
    if (N->isLiteral())
      return {};
    SmallVector<Summary> Parts;
    Summary Whole = {1, N->isLoop(), N->is(Op::Return), N->is(Op::Break) || N->is(Op::Continue)};
    for (Node *&Operand : N->Operands) {
      Parts.push_back(cut(Operand, Repeats || N->isLoop()));
      Whole += Parts.back();
    }
    Whole.LeavesLoop &= !N->isLoop();
    if (Whole.Size <= PartSize)
      return Whole;
    if (N->is(Op::Block)) {
      Whole.Size = cutBlock(N, Parts, Repeats);
    } else if (!Whole.jumpsOut() && !N->whole()) {
      N = outline(N, Whole, Repeats);
      Whole.Size = 1;
    }
    return Whole;
  }

private:
  Node *outline(Node *N, const Summary &Of, bool Repeats) {
    Node *Part = B.at(N->Loc).apply(Op::Outline, {N});
    Part->IsCold = !Repeats && !Of.HasLoop;
    return Part;
  }

  /// Outlines runs of statements, and returns the size of what is left.
  size_t cutBlock(Node *Block, ArrayRef<Summary> Parts, bool Repeats) {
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
        Kept.push_back(outline(B.at(Statements.front()->Loc).block(Statements), Run, Repeats));
        ++Size;
      }
    }
    Block->Operands = ArrayRef(Kept).copy(B.P.Arena);
    return Size;
  }

  Builder B;
};

} // namespace

void outlineLargeFunctions(Program &P, const Options &Opts) {
  for (Function &F : P.Functions) {
    size_t Size = 0;
    forEachNode(F.Body, [&](const Node *N) { Size += !N->is(Op::Int); });
    if (Size <= LargeFunction)
      continue;
    Outliner(P).cut(F.Body, &F != P.Entry);
    remark(Opts, F.Loc, tr("{0} is very large, and is compiled in parts", quote(F.Name)));
  }
}

} // namespace setlan::opt
