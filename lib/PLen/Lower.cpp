#include "PLen/GlobalOrder.h"
#include "PLen/PLen.h"
#include "Syntax/Lowering.h"

#include "llvm/Support/SaveAndRestore.h"

namespace setlan::plen {

using namespace syntax;
using core::Op;
using core::Sequence;
using core::TypeKind;

constexpr llvm::StringLiteral UnequalRows = "the rows of an array must be equally long";

static bool isRecord(const Node *N) {
  return N->is(NodeKind::TypeAlias) && N->child(0)->is(NodeKind::RecordType);
}

namespace {

class PLenLowering : Lowering {
public:
  explicit PLenLowering(Unit &U) : Lowering(U) {}

  void lowerProgram() {
    std::vector<const Node *> Items;
    for (const Node *File : U.Imported)
      llvm::append_range(Items, File->Children);
    llvm::append_range(Items, U.Root->Children);

    std::vector<const Symbol *> Globals;
    for (const Node *N : Items) {
      if (isVariableDeclaration(N)) {
        declare(N->child(1));
        Globals.push_back(N->child(1)->Sym);
      } else if (N->is(NodeKind::Function)) {
        declareFunction(N);
      } else if (isRecord(N)) {
        declareConstructor(N);
      }
    }
    std::vector<OrderedGlobal> Order = orderGlobals(U, Globals);
    for (auto [Sym, IsInCircle] : Order)
      if (IsInCircle)
        trackValue(Sym->Var);
    for (const Node *N : Items) {
      if (N->is(NodeKind::Function))
        defineFunction(N);
      else if (isRecord(N))
        defineConstructor(N);
    }
    createEntry([&] {
      for (const OrderedGlobal &Global : Order)
        Block->add(initialize(Global.Sym->Declaration));
      Block->add(lowerStatement(U.Root->Children.back()));
    });
  }

private:
  /// A record's declaration is a function from its parameters to its value.
  void declareConstructor(const Node *N) {
    SmallVector<const core::Type *> Parameters(N->child(1)->Children.size(), Types.Int32);
    N->Sym->Fn = B.at(N->loc()).function(N->Text, Types.function(Parameters, N->Sym->Ty));
  }

  void defineConstructor(const Node *N) {
    core::Function *F = startFunction(N, N->child(1));
    Sequence Steps(B);
    llvm::SaveAndRestore Inside(Block, &Steps);
    SmallVector<core::Node *> Fields;
    for (const Node *Field : N->child(0)->Children) {
      Steps.add(lowerStatement(Field));
      Fields.push_back(B.read(Field->child(1)->Sym->Var));
    }
    F->Body = Steps.finish(B.at(N->loc()).make(Op::RecordOf, N->Sym->Ty, Fields));
  }

  core::Node *initialize(const Node *Variable) {
    core::Node *Value = lowerExpression(Variable->child(0));
    return assign(B.at(Variable->loc()).read(Variable->Sym->Var), Value);
  }

  core::Node *lowerStatement(const Node *N) override {
    if (isVariableDeclaration(N)) {
      declare(N->child(1));
      return initialize(N->child(1));
    }
    if (N->is(NodeKind::Assign) && N->child(0)->is(NodeKind::Index) &&
        N->child(0)->Ty->is(TypeKind::Array))
      return assignRow(N);
    return Lowering::lowerStatement(N);
  }

  /// Whether two arrays, each with equal rows, are equally long at every depth.
  core::Node *haveSameShape(const core::Node *First, const core::Node *Second) {
    auto Length = [&](const core::Node *Array) { return B.apply(Op::Size, B.clone(Array)); };
    auto FirstRow = [&](const core::Node *Array) {
      return B.apply(Op::Index, {B.clone(Array), B.integer(Types.Int32, 0)});
    };
    core::Node *Same = B.apply(Op::Equal, {Length(First), Length(Second)});
    if (!First->Ty->Element->is(TypeKind::Array))
      return Same;
    core::Node *IsEmpty = B.apply(Op::Equal, {Length(First), B.integer(Types.Int64, 0)});
    return B.apply(
        Op::And,
        {Same, B.apply(Op::Or, {IsEmpty, haveSameShape(FirstRow(First), FirstRow(Second))})});
  }

  /// A new row must be like the one it replaces, unless that is the only one.
  core::Node *assignRow(const Node *N) {
    Sequence Steps(B);
    core::Node *Place = Steps.stabilizePlace(lowerExpression(N->child(0)));
    core::Node *Row = Steps.stabilize(lowerExpression(N->child(1)));
    B.at(N->loc());
    core::Node *IsAlone = B.boolean(true);
    for (const core::Node *Part = Place; Part->is(Op::Index); Part = Part->whole())
      IsAlone = B.apply(Op::And, {B.apply(Op::Equal, {B.apply(Op::Size, B.clone(Part->whole())),
                                                      B.integer(Types.Int64, 1)}),
                                  IsAlone});
    Steps.add(B.guard(B.apply(Op::Or, {haveSameShape(Place, Row), IsAlone}), UnequalRows,
                      B.zero(Types.Unit)));
    Steps.add(B.assign(Place, Row));
    return Steps.finish();
  }

  core::Node *checkRows(core::Node *Array) {
    Sequence Steps(B);
    core::Variable *Rows = Steps.bind(Array);
    core::Variable *Row = B.variable("", Array->Ty->Element);
    core::Node *FirstRow = B.apply(Op::Index, {B.read(Rows), B.integer(Types.Int32, 0)});
    Steps.add(
        B.forEach(Row, B.read(Rows),
                  B.guard(haveSameShape(B.read(Row), FirstRow), UnequalRows, B.zero(Types.Unit))));
    return Steps.finish(B.read(Rows));
  }

  core::Node *lowerBuiltin(const Node *N) {
    SmallVector<core::Node *> Arguments = lowerAll(N->Children.drop_front());
    B.at(N->loc());
    if (N->Meaning == Op::Size)
      return B.convert(B.apply(Op::Size, Arguments), Types.Int32);
    if (N->Meaning == Op::ReadInput) {
      core::Node *Read = B.make(Op::ReadInput, N->Ty);
      Read->Text = "si/no";
      return Read;
    }
    core::Node *Print = B.print(Arguments[0], "si", "no");
    return Arguments[0]->Ty == Types.Char ? Print : B.block({Print, B.print("\n")});
  }

  core::Node *lowerExpression(const Node *N) override {
    if (N->is(NodeKind::Call) && N->Meaning != Op::Zero)
      return lowerBuiltin(N);
    if (N->is(NodeKind::Arguments)) {
      SmallVector<core::Node *> Arguments = lowerAll(N->Children);
      return B.at(N->loc()).call(N->Sym->Fn, Arguments);
    }
    // A named number is as quick to divide by as a written one.
    if (N->is(NodeKind::Name) && N->Sym->Kind == SymbolKind::Constant)
      if (const Node *Value = N->Sym->Declaration->optionalChild(0);
          Value && Value->is(NodeKind::Integer))
        return B.at(N->loc()).integer(Types.Int32, Value->Value);
    if (N->is(NodeKind::Name) && isTracked(N->Sym->Var)) {
      B.at(N->loc());
      return readTracked(N->Sym->Var,
                         quote(N->Text) + " is uninitialised: it is read before it has its value");
    }
    core::Node *Value = Lowering::lowerExpression(N);
    bool HasRows =
        N->is(NodeKind::Array) && N->Children.size() > 1 && N->Ty->Element->is(TypeKind::Array);
    // The checker has compared the rows of a literal.
    return HasRows && !Value->isLiteral() ? checkRows(Value) : Value;
  }
};

} // namespace

void lower(Unit &U) { PLenLowering(U).lowerProgram(); }

} // namespace setlan::plen
