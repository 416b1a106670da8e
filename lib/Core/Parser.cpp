// Reads Core's text. The headings come first and the bodies afterwards, so that a
// function may call one that stands below it.
#include "Core/Builder.h"
#include "Core/Contract.h"
#include "Core/Retired.h"
#include "Core/Text.h"
#include "Core/TypeParser.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

#include <cmath>

namespace setlan::core {

/// Lowering may make three levels of one in the syntax tree.
constexpr unsigned DeepestNode = 3 * (MaxChain + MaxNesting);

namespace {

class Parser {
public:
  Parser(const SourceFile &File, SourceManager &Sources, Diagnostics &Diags, Program &P)
      : In(File, Diags), TypeText(In, P.Types), Sources(Sources), P(P), B(P) {}

  // file = [ "core" integer ] { "source" string | "type" declaration | "global" variable | function
  // }
  bool parseFile() {
    P.HasLastUses = true;
    P.HasTakes = true;
    SourceLoc Start = In.here();
    if (In.accept("core"))
      if (int64_t Format = In.takeInteger(); Format != TextFormat)
        In.fail(Start, tr("this is Core of format {0}, and this compiler reads format {1}; compile "
                          "the source again",
                          Format, TextFormat));
    while (!In.atEnd())
      parseItem();
    if (!P.Entry)
      In.fail(Start, tr("the program has no 'entry' function"));
    for (Heading &Next : Headings)
      parseBody(Next);
    if (std::optional<Fault> Found = In.hasFailed() ? std::nullopt : verify(P))
      In.fail(TextPlaces.contains(Found->At) ? TextPlaces[Found->At] : TextPlaces[Found->In],
              Found->Problem);
    return !In.hasFailed();
  }

private:
  using Scope = llvm::StringMap<Variable *>;

  struct Heading {
    Function *F;
    Scope Parameters;
    SourceLoc BodyStart;
  };

  void parseItem() {
    if (In.accept("source")) {
      Files.push_back(Sources.addWithoutText(In.takeString()));
    } else if (In.accept("type")) {
      TypeText.parseDeclaration();
    } else if (In.accept("global")) {
      P.Globals.push_back(parseVariable(Globals, In.here()));
      P.Globals.back()->IsGlobal = true;
    } else if (In.peek() == "function" || In.peek() == "entry") {
      parseHeading();
    } else {
      In.expected(tr("expected 'entry', 'function', 'global', 'type' or 'source'"));
    }
  }

  // place = [ "@" [ file "." ] line "." column ]
  //
  // A text that names no source has no places but its own. In one that does, what
  // has no place is at that of what is around it, `Outer`.
  SourceLoc parsePlace(SourceLoc InText, SourceLoc Outer) {
    if (!In.accept("@"))
      return Files.empty() ? InText : Outer;
    SourceLoc Start = In.here();
    auto [Before, ColumnText] = In.takeWord().rsplit('.');
    auto [FileText, LineText] =
        Before.contains('.') ? Before.split('.') : std::pair(StringRef("0"), Before);
    unsigned File = 0;
    unsigned Line = 0;
    unsigned Column = 0;
    if (llvm::to_integer(FileText, File, 10) && llvm::to_integer(LineText, Line, 10) &&
        llvm::to_integer(ColumnText, Column, 10) && File < Files.size() &&
        std::max(Line, Column) <= MaxSourceBytes)
      return Sources.addPlace({Files[File], Line, Column});
    In.fail(Start,
            tr("a place is '@line.column' or '@file.line.column', in a file that 'source' names"));
    return InText;
  }

  // variable = name place ":" type
  Variable *parseVariable(Scope &Names, SourceLoc Outer) {
    SourceLoc Start = In.here();
    StringRef Name = In.takeWord();
    SourceLoc Loc = parsePlace(Start, Outer);
    In.expect(":");
    const Type *Ty = TypeText.parseType();
    Variable *Var = B.at(Loc).variable(Name.starts_with("%") ? "" : plainName(Name), Ty);
    if (!Names.try_emplace(Name, Var).second)
      In.fail(Start, tr("{0} is already declared", quote(Name)));
    return Var;
  }

  SmallVector<Variable *> parseVariables(Scope &Names, SourceLoc Outer, StringRef Closer) {
    SmallVector<Variable *> Variables;
    bool AreParameters = Closer == ")";
    for (bool More = In.peek() != Closer; More; More = In.accept(",")) {
      Variables.push_back(parseVariable(Names, Outer));
      Variables.back()->IsBorrowed = AreParameters && In.accept("borrowed");
    }
    In.expect(Closer);
    return Variables;
  }

  // function = ( "function" | "entry" ) name place "(" variables ")" "->" type node
  void parseHeading() {
    bool IsEntry = In.takeWord() == "entry";
    SourceLoc Start = In.here();
    StringRef Name = In.takeWord();
    SourceLoc Loc = parsePlace(Start, Start);
    Scope Names;
    In.expect("(");
    SmallVector<Variable *> Parameters = parseVariables(Names, Loc, ")");
    In.expect("->");
    SmallVector<const Type *> ParameterTypes;
    for (const Variable *Parameter : Parameters)
      ParameterTypes.push_back(Parameter->Ty);
    const Type *Ty = P.Types.function(ParameterTypes, TypeText.parseType());
    Function *F = B.at(Loc).function(plainName(Name), Ty);
    F->Parameters.assign(Parameters);
    if (!Functions.try_emplace(Name, F).second)
      In.fail(Start, tr("{0} is already declared", quote(Name)));
    if (IsEntry && std::exchange(P.Entry, F))
      In.fail(Start, tr("a program has one 'entry' function"));
    TextPlaces[F] = Start;
    Headings.push_back({F, std::move(Names), In.here()});
    skipNode();
  }

  void skipNode() {
    SourceLoc Start = In.here();
    int Open = 0;
    do {
      Open += (In.peek() == "(") - (In.peek() == ")");
      In.skipToken();
    } while (Open > 0 && !In.atEnd());
    if (Open > 0)
      In.fail(Start, tr("this '(' is never closed"), Stage::Parse);
    // What may follow a leaf: its type or its variable, and its place.
    while (In.accept(":") || In.accept("@"))
      In.skipToken();
  }

  void parseBody(Heading &Of) {
    In.moveTo(Of.BodyStart);
    Locals = std::move(Of.Parameters);
    Of.F->Body = parseNode(Of.F->Loc);
  }

  /// Whether it is in scope is left to the verifier. Null after an error.
  Variable *parseVariableUse() {
    SourceLoc Start = In.here();
    StringRef Name = In.takeWord();
    Variable *Var = Locals.contains(Name) ? Locals.lookup(Name) : Globals.lookup(Name);
    if (!Var)
      In.fail(Start, tr("{0} is not declared", quote(Name)));
    return Var;
  }

  // leaf = string | "true" | "false" | integer [ ":" type ] | real | [ "move" ":" ] name
  Node *parseLeaf() {
    SourceLoc Start = In.here();
    if (In.atString())
      return B.string(In.takeString());
    StringRef Word = In.peek();
    if (In.accept("true") || In.accept("false"))
      return B.boolean(Word == "true");
    StringRef Unsigned = Word.drop_front(Word.starts_with("-") ? 1 : 0);
    StringRef AfterDigits = Unsigned.drop_while(llvm::isDigit);
    bool StartsAsNumber = AfterDigits.size() < Unsigned.size();
    if (StartsAsNumber && AfterDigits.empty()) {
      int64_t Value = In.takeInteger();
      return B.integer(In.accept(":") ? TypeText.parseType() : P.Types.Int32, Value);
    }
    if (StartsAsNumber && AfterDigits.starts_with(".")) {
      Node *Literal = B.make(Op::Float, P.Types.Float);
      if (!llvm::to_float(In.takeWord(), Literal->Real) || !std::isfinite(Literal->Real))
        In.fail(Start, tr("{0} is not a finite number", quote(Word)));
      return Literal;
    }
    bool Moves = In.accept("move") && In.accept(":");
    if (!Moves)
      In.moveTo(Start);
    Variable *Var = parseVariableUse();
    if (!Var)
      return B.nothing();
    Node *Read = B.read(Var);
    Read->IsLastUse = Moves;
    return Read;
  }

  std::optional<Op> parseOperation() {
    SourceLoc Start = In.here();
    StringRef Name = In.takeWord();
    std::optional<Op> Code = operationNamed(Name);
    if (!Code || llvm::is_contained({Op::Step, Op::TraceLine, Op::TraceValue}, *Code))
      In.fail(Start, tr("{0} is not an operation of Core", quote(Name)));
    else if (llvm::is_contained({Op::Int, Op::Float, Op::String, Op::Read}, *Code))
      In.fail(Start, tr("a constant or a variable stands alone, without {0}", quote(Name)));
    return Code;
  }

  /// Older text may have a variable of this name, which is then what the word means.
  bool acceptPromise(StringRef Word) {
    return !Locals.lookup(Word) && !Globals.contains(Word) && In.accept(Word);
  }

  /// In the order in which they are printed. The name of a field is returned, since its
  /// number follows from the operand.
  StringRef parseDetails(Node *N, Scope &Declared) {
    const Contract &Rules = contractOf(N->Code);
    if (Rules.has(Detail::Arithmetic | Detail::Algebra))
      N->Applied = parseOperation();
    if (Rules.has(Detail::OwnType))
      N->Ty = TypeText.parseType();
    N->CannotFail = Rules.has(Detail::Checking) && In.accept("unchecked");
    N->IsUnshared = Rules.has(Detail::Sharing) && acceptPromise("unshared");
    N->IsDownward = Rules.has(Detail::Direction) && In.accept("down");
    N->IsCold = Rules.has(Detail::Coldness) && In.accept("cold");
    if (Rules.has(Detail::Var))
      N->Var = parseVariableUse();
    if (Rules.has(Detail::Callee)) {
      SourceLoc Start = In.here();
      StringRef Name = In.takeWord();
      N->Callee = Functions.lookup(Name);
      if (!N->Callee)
        In.fail(Start, tr("{0} is not a function", quote(Name)));
    }
    if (Rules.has(Detail::Text))
      N->Text = P.Strings.save(In.takeString());
    if (Rules.has(Detail::Message))
      N->OnFailure = B.save(Failure{In.takeString(), In.takeString()});
    if (Rules.has(Detail::Words))
      N->Words = B.save(BoolWords{In.takeString(), In.takeString()});
    if (Rules.has(Detail::Locals) && In.accept("["))
      N->Locals = ArrayRef(parseVariables(Declared, N->Loc, "]")).copy(P.Arena);
    if (Rules.has(Detail::LoopVar)) {
      In.expect("[");
      N->Var = parseVariable(Declared, N->Loc);
      N->Var->IsLoopVariable = true;
      In.expect("]");
    }
    return Rules.has(Detail::FieldName) ? In.takeWord() : "";
  }

  void parseOperands(Node *N, const Scope &Declared) {
    Scope Hidden;
    for (const auto &[Name, Var] : Declared)
      if (Variable *Outer = std::exchange(Locals[Name], Var); Outer || Globals.contains(Name))
        Hidden[Name] = Outer ? Outer : Globals.lookup(Name);
    SmallVector<Node *> Operands;
    while (!In.atEnd() && In.peek() != ")")
      Operands.push_back(parseNode(N->Loc));
    In.expect(")");
    for (const auto &[Name, Var] : Hidden)
      Locals[Name] = Var;
    N->Operands = ArrayRef(Operands).copy(P.Arena);
    N->HasCall |= llvm::any_of(Operands, [](const Node *Operand) { return Operand->HasCall; });
  }

  /// Gives `N` its type, if its operands allow one. The verifier checks the rest.
  void finishNode(Node *N, StringRef FieldName, SourceLoc Start) {
    Signature Wanted(P.Types, *N);
    if (std::optional<Sentence> Problem = Wanted.findShapeFault())
      return In.fail(Start, *Problem);
    if (N->is(Op::Field)) {
      std::optional<unsigned> Index = N->whole()->Ty->findField(FieldName);
      if (!Index)
        return In.fail(Start,
                       tr("{0} has no field {1}", quote(spell(N->whole()->Ty)), quote(FieldName)));
      N->FieldIndex = *Index;
    }
    N->Ty = Wanted.result();
    if (N->Ty->Depth > MaxNesting || N->Ty->Parts > uint64_t{MaxTypeParts} * MaxTypeParts)
      In.fail(Start, tr("this type is too large"));
  }

  /// An operation that an earlier release wrote becomes those that do the same.
  Node *parseRetired(const RetiredOp &Old, SourceLoc Start, SourceLoc Outer) {
    In.skipToken();
    Node *N = B.at(parsePlace(Start, Outer)).nothing();
    if (Old.NamesOperation)
      N->Applied = parseOperation();
    parseOperands(N, {});
    Node *Expanded = In.hasFailed() ? nullptr : Old.Expand(B.at(N->Loc), N->Applied, N->Operands);
    if (!Expanded) {
      In.fail(Start, tr("{0} has the wrong operands", quote(Old.Spelling)));
      return N;
    }
    return Expanded;
  }

  // node = leaf place | "(" operation place details { node } ")"
  Node *parseNode(SourceLoc Outer) {
    SourceLoc Start = In.here();
    llvm::SaveAndRestore Deeper(Depth, Depth + 1);
    if (Depth > DeepestNode)
      In.fail(Start, tr("this is nested too deeply; the limit is {0} levels", DeepestNode));
    Node *N = nullptr;
    if (!In.accept("(")) {
      N = parseLeaf();
      N->Loc = parsePlace(Start, Outer);
    } else if (const RetiredOp *Old = retiredOperationNamed(In.peek())) {
      N = parseRetired(*Old, Start, Outer);
    } else {
      N = B.make(parseOperation().value_or(Op::Block), nullptr);
      N->Loc = parsePlace(Start, Outer);
      Scope Declared;
      StringRef FieldName = parseDetails(N, Declared);
      parseOperands(N, Declared);
      if (!In.hasFailed())
        finishNode(N, FieldName, Start);
    }
    TextPlaces[N] = Start;
    return N;
  }

  Scanner In;
  TypeParser TypeText;
  SourceManager &Sources;
  Program &P;
  Builder B;
  SmallVector<const SourceFile *> Files;
  llvm::StringMap<Function *> Functions;
  std::vector<Heading> Headings;
  Scope Globals;
  Scope Locals;
  /// Where each node and function stands in the text, for the verifier's message.
  llvm::DenseMap<const void *, SourceLoc> TextPlaces;
  unsigned Depth = 0;
};

} // namespace

bool parse(const SourceFile &File, SourceManager &Sources, Diagnostics &Diags, Program &P) {
  return Parser(File, Sources, Diags, P).parseFile();
}

} // namespace setlan::core
