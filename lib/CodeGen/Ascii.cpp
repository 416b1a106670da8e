// Characters come from literals, from the input, from conversions, and from the low end of a
// subrange, at which a variable starts. No operation calculates one.
#include "CodeGen/Ascii.h"

#include "Core/Views.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringExtras.h"

namespace setlan::codegen {

using namespace core;

constexpr int64_t LastAscii = 127;

namespace {

class AsciiChecker {
public:
  bool accepts(const Type *Ty) {
    if (!Ty || !Seen.insert(Ty).second)
      return true;
    if (Ty->is(TypeKind::Char))
      return !Ty->Subrange || Ty->Subrange->Low <= LastAscii;
    return accepts(Ty->Element) &&
           llvm::all_of(Ty->Fields, [&](const Field &Part) { return accepts(Part.Ty); });
  }

  template <class Variables> bool acceptsAll(const Variables &List) {
    return llvm::all_of(List, [&](const Variable *Var) { return accepts(Var->Ty); });
  }

  bool accepts(Node *N) {
    // Text that is printed as it stands never becomes a value.
    if (N->is(Op::Print) && UnaryOp(N).operand()->is(Op::String))
      return true;
    return !mayMakeOther(N) && accepts(N->Ty) && acceptsAll(N->Locals) &&
           llvm::all_of(N->Operands, [&](Node *Operand) { return accepts(Operand); });
  }

private:
  static bool mayMakeOther(Node *N) {
    if (N->Ty->isString())
      return N->is(Op::ReadInput) || (N->is(Op::String) && !llvm::isASCII(N->Text));
    if (!N->Ty->is(TypeKind::Char))
      return false;
    return N->is(Op::ReadInput) || (N->is(Op::Int) && N->Integer > LastAscii) ||
           (N->is(Op::Convert) && !UnaryOp(N).operand()->Ty->is(TypeKind::Char));
  }

  llvm::DenseSet<const Type *> Seen;
};

} // namespace

bool hasOnlyAscii(const Program &P) {
  AsciiChecker Checker;
  return Checker.acceptsAll(P.Globals) && llvm::all_of(P.Functions, [&](const Function &F) {
           return Checker.accepts(F.Ty) && Checker.accepts(F.Body);
         });
}

} // namespace setlan::codegen
