// Core as text, for `--dump-core`: S-expressions, with a line per statement.
#include "Core/Program.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/raw_ostream.h"

namespace setlan::core {

namespace {

class Printer {
public:
  explicit Printer(raw_ostream &Out) : Out(Out) {}

  void printDeclaration(const Variable *Var) { Out << nameOf(Var) << ": " << spell(Var->Ty); }

  void printFunction(const Function &F) {
    Out << "function " << F.Name << "(";
    llvm::interleaveComma(F.Parameters, Out, [&](const Variable *Var) { printDeclaration(Var); });
    Out << ") -> " << spell(F.Ty->Element);
    startLine(1);
    print(F.Body, 1);
    Out << "\n";
  }

private:
  /// Variables with one name are told apart by a number: `x`, `x.1`.
  const std::string &nameOf(const Variable *Var) {
    std::string &Name = Names[Var];
    if (Name.empty()) {
      unsigned Earlier = Uses[Var->Name]++;
      if (Var->Name.empty())
        Name = "%" + std::to_string(Earlier);
      else
        Name = Earlier == 0 ? Var->Name.str() : (Var->Name + "." + Twine(Earlier)).str();
    }
    return Name;
  }

  void startLine(unsigned Depth) { (Out << "\n").indent(2 * std::min(Depth, 100U)); }

  bool printLeaf(const Node *N) {
    if (N->is(Op::Read))
      Out << (N->IsLastUse ? "move:" : "") << nameOf(N->Var);
    else if (N->is(Op::Int) && N->Ty->is(TypeKind::Bool))
      Out << (N->Value ? "true" : "false");
    else if (N->is(Op::Int))
      Out << N->Value;
    else if (N->is(Op::Float))
      Out << N->Real;
    else if (N->is(Op::String))
      (Out << '"').write_escaped(N->Text) << '"';
    else
      return false;
    return true;
  }

  void printDetails(const Node *N) {
    bool IsArithmetic = N->isArithmetic() || N->is(Op::Convert);
    if (N->Inner != Op::Zero)
      Out << " " << spell(N->Inner);
    if (IsArithmetic || N->is(Op::Zero) || N->is(Op::Scan) || N->is(Op::ReadInput))
      Out << " " << spell(N->Ty) << (N->CannotFail ? " unchecked" : "");
    if (N->is(Op::Field))
      Out << " " << N->operand(0)->Ty->Fields[N->Value].Name;
    if (N->is(Op::ForEach) && N->Value)
      Out << " down";
    if (N->Var)
      Out << " " << nameOf(N->Var);
    if (N->Callee)
      Out << " " << N->Callee->Name;
    if (!N->Text.empty())
      (Out << " \"").write_escaped(N->Text) << '"';
    if (!N->Locals.empty()) {
      Out << " [";
      llvm::interleaveComma(N->Locals, Out, [&](const Variable *Var) { printDeclaration(Var); });
      Out << "]";
    }
  }

  void print(const Node *N, unsigned Depth) {
    if (printLeaf(N))
      return;
    Out << "(" << spell(N->Code);
    printDetails(N);
    for (const Node *Operand : N->Operands) {
      if (N->is(Op::Block) || N->is(Op::Loop) || Operand->Ty->is(TypeKind::Unit))
        startLine(Depth + 1);
      else
        Out << " ";
      print(Operand, Depth + 1);
    }
    Out << ")";
  }

  raw_ostream &Out;
  llvm::DenseMap<const Variable *, std::string> Names;
  llvm::StringMap<unsigned> Uses;
};

} // namespace

void print(const Program &P, raw_ostream &Out) {
  Printer Text(Out);
  for (const Variable *Var : P.Globals) {
    Out << "global ";
    Text.printDeclaration(Var);
    Out << "\n";
  }
  for (const Function &F : P.Functions)
    Text.printFunction(F);
}

} // namespace setlan::core
