// LLVM's time grows faster than the size of a function. Cutting a very large one
// into parts of bounded size keeps the whole compilation linear.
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
    Part->Value = !Repeats && !Of.HasLoop;
    return Part;
  }

  /// Outlines runs of statements, and returns the size of what is left.
  size_t cutBlock(Node *Block, ArrayRef<Summary> Parts, bool Repeats) {
    size_t Kept = 0;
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
        for (Node *Statement : Statements)
          Block->Operands[Kept++] = Statement;
        Size += Run.Size;
      } else {
        Block->Operands[Kept++] =
            outline(B.at(Statements.front()->Loc).block(Statements), Run, Repeats);
        ++Size;
      }
    }
    Block->Operands = Block->Operands.take_front(Kept);
    return Size;
  }

  Builder B;
};

} // namespace

void outlineLargeFunctions(Program &P, const Options &) {
  for (Function &F : P.Functions) {
    size_t Size = 0;
    forEachNode(F.Body, [&](const Node *N) { Size += !N->is(Op::Int); });
    if (Size > LargeFunction)
      Outliner(P).cut(F.Body, &F != P.Entry);
  }
}

} // namespace setlan::opt
