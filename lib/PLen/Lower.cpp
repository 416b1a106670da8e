#include "PLen/GlobalOrder.h"
#include "PLen/PLen.h"
#include "Sema/Lowering.h"

#include "Translation.h"
#include "llvm/Support/SaveAndRestore.h"

namespace setlan::plen {

using namespace syntax;
using core::Op;
using core::Sequence;
using core::TypeKind;

constexpr core::Failure UnequalRows = {trAtRunTime("the rows of an array must be equally long")};

namespace {

class PLenLowering : Lowering {
public:
  explicit PLenLowering(Unit &U) : Lowering(U) {}

  void lowerProgram() {
    std::vector<Node *> Items;
    for (Node *File : U.Imported)
      llvm::append_range(Items, File->Children);
    llvm::append_range(Items, U.Root->Children);

    std::vector<const Symbol *> Globals;
    for (Node *N : Items) {
      if (isVariableDeclaration(N)) {
        declare(Declaration(N).variable());
        Globals.push_back(Declaration(N).variable()->Sym);
      } else if (N->is(NodeKind::Function)) {
        declareFunction(N);
      } else if (declaresRecord(N)) {
        declareConstructor(N);
      }
    }
    std::vector<OrderedGlobal> Order = orderGlobals(U, Globals);
    for (auto [Sym, IsInCircle] : Order)
      if (IsInCircle)
        trackValue(Sym->Var);
    for (Node *N : Items) {
      if (N->is(NodeKind::Function))
        defineFunction(N);
      else if (declaresRecord(N))
        defineConstructor(N);
    }
    createEntry([&] {
      for (const OrderedGlobal &Global : Order)
        Block->add(initialize(Global.Sym->Declaration));
      for (Node *N : U.Root->Children)
        if (N->is(NodeKind::Main))
          Block->add(lowerStatement(N));
    });
  }

private:
  /// A record's declaration is a function from its parameters to its value.
  void declareConstructor(TypeDecl N) {
    SmallVector<const core::Type *> Parameters(N.parameters().size(), Types.Int32);
    N->Sym->Fn = B.at(N->loc()).function(N->Text, Types.function(Parameters, N->Sym->Ty));
  }

  void defineConstructor(TypeDecl N) {
    core::Function *F = startFunction(N.node(), N.parameters());
    Sequence Steps(B);
    llvm::SaveAndRestore Inside(Block, &Steps);
    SmallVector<core::Node *> Fields;
    for (Node *Field : N.fields()) {
      Steps.add(lowerStatement(Field));
      Fields.push_back(B.read(Declaration(Field).variable()->Sym->Var));
    }
    F->Body = Steps.finish(B.at(N->loc()).make(Op::RecordOf, N->Sym->Ty, Fields));
  }

  core::Node *initialize(VariableDecl Variable) {
    core::Node *Value = lowerExpression(Variable.value());
    return assign(B.at(Variable->loc()).read(Variable->Sym->Var), Value);
  }

  core::Node *lowerStatement(Node *N) override {
    if (isVariableDeclaration(N)) {
      declare(Declaration(N).variable());
      return initialize(Declaration(N).variable());
    }
    if (N->is(NodeKind::Assign))
      if (Node *Place = AssignStmt(N).place();
          Place->is(NodeKind::Index) && Place->Ty->is(TypeKind::Array))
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
  core::Node *assignRow(AssignStmt N) {
    Sequence Steps(B);
    core::Node *Place = Steps.stabilizePlace(lowerExpression(N.place()));
    core::Node *Row = Steps.stabilize(lowerExpression(N.value()));
    B.at(N->loc());
    core::Node *IsAlone = B.boolean(true);
    for (const core::Node *Part = Place; Part->is(Op::Index); Part = Part->whole())
      IsAlone = B.apply(Op::And, {B.apply(Op::Equal, {B.apply(Op::Size, B.clone(Part->whole())),
                                                      B.integer(Types.Int64, 1)}),
                                  IsAlone});
    Steps.add(B.check(B.apply(Op::Or, {haveSameShape(Place, Row), IsAlone}), UnequalRows));
    Steps.add(B.assign(Place, Row));
    return Steps.finish();
  }

  core::Node *checkRows(core::Node *Array) {
    Sequence Steps(B);
    core::Variable *Rows = Steps.bind(Array);
    core::Variable *Row = B.variable("", Array->Ty->Element);
    core::Node *FirstRow = B.apply(Op::Index, {B.read(Rows), B.integer(Types.Int32, 0)});
    Steps.add(
        B.forEach(Row, B.read(Rows), B.check(haveSameShape(B.read(Row), FirstRow), UnequalRows)));
    return Steps.finish(B.read(Rows));
  }

  core::Node *lowerBuiltin(CallExpr N) {
    if (N->Meaning == Op::ReadInput)
      return B.at(N->loc()).readInput(N->Ty, SiOrNo);
    core::Node *Argument = lowerExpression(N.argument());
    B.at(N->loc());
    if (N->Meaning == Op::Size)
      return B.convert(B.apply(Op::Size, Argument), Types.Int32);
    core::Node *Print = B.print(Argument, SiOrNo);
    return Argument->Ty == Types.Char ? Print : B.block({Print, B.print("\n")});
  }

  core::Node *lowerExpression(Node *N) override {
    if (N->is(NodeKind::Call) && N->Meaning)
      return lowerBuiltin(N);
    if (N->is(NodeKind::Arguments)) {
      SmallVector<core::Node *> Arguments = lowerAll(N->Children);
      return B.at(N->loc()).call(N->Sym->Fn, Arguments);
    }
    // A named number is as quick to divide by as a written one.
    if (N->is(NodeKind::Name) && N->Sym->Kind == SymbolKind::Constant)
      if (Node *Value = VariableDecl(N->Sym->Declaration).value();
          Value && Value->is(NodeKind::Integer))
        return B.at(N->loc()).integer(Types.Int32, Value->IntegerValue);
    if (N->is(NodeKind::Name) && isTracked(N->Sym->Var)) {
      B.at(N->loc());
      return readTracked(N->Sym->Var,
                         trAtRunTime("{0} is uninitialised: it is read before it has its value"));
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
