#include "Core/TypeParser.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/SaveAndRestore.h"

namespace setlan::core {

/// Lowering wraps the types of a program in a few of its own.
constexpr unsigned DeepestType = 2 * MaxTypeDepth;
constexpr unsigned MostTypeParts = 8 * MaxTypeParts;

StringRef plainName(StringRef Name) {
  auto [Plain, Number] = Name.rsplit('.');
  return !Plain.empty() && !Number.empty() && llvm::all_of(Number, llvm::isDigit) ? Plain : Name;
}

const Type *TypeParser::withinLimits(SourceLoc At, const Type *Ty) {
  if (Ty->Depth > DeepestType || Ty->Parts > MostTypeParts)
    In.fail(At, tr("this type is too large"));
  return In.hasFailed() ? Types.Unit : Ty;
}

const Type *TypeParser::parseType() {
  SourceLoc Start = In.here();
  llvm::SaveAndRestore Deeper(Depth, Depth + 1);
  if (Depth > DeepestType)
    In.fail(Start, tr("this type is too large"));
  const Type *Compound = parseCompound();
  return withinLimits(Start, Compound ? Compound : parseNamed());
}

// compound = ( "set" | "array" ) "<" type ">" | "pair" "<" type "," type ">"
//          | "fn" "(" [ type { "," type } ] ")" "->" type
const Type *TypeParser::parseCompound() {
  if (In.accept("fn")) {
    SmallVector<const Type *> Parameters;
    In.expect("(");
    if (In.peek() != ")")
      do
        Parameters.push_back(parseType());
      while (In.accept(","));
    In.expect(")");
    In.expect("->");
    return Types.function(Parameters, parseType());
  }
  StringRef Word = In.peek();
  if (!In.accept("set") && !In.accept("array") && !In.accept("pair"))
    return nullptr;
  In.expect("<");
  const Type *Result = parseType();
  if (Word == "pair") {
    In.expect(",");
    Result = Types.pairOf(Result, parseType());
  } else {
    Result = Word == "set" ? Types.setOf(Result) : Types.arrayOf(Result);
  }
  In.expect(">");
  return Result;
}

std::string TypeParser::takeName() { return In.atString() ? In.takeString() : In.takeWord().str(); }

const Type *TypeParser::parseNamed() {
  for (const Type *Scalar :
       {Types.Unit, Types.Bool, Types.Int32, Types.Int64, Types.BigInt, Types.Float, Types.Char})
    if (In.accept(spell(Scalar)))
      return Scalar;
  SourceLoc Start = In.here();
  std::string Name = takeName();
  if (const Type *Known = Declared.lookup(Name))
    return Known;
  In.fail(Start, tr("{0} is not a type", quote(Name)));
  return Types.Unit;
}

// declaration = name "=" ( "subrange" subrange | ( "record" | "union" | "enum" ) fields )
void TypeParser::parseDeclaration() {
  SourceLoc Start = In.here();
  std::string Name = takeName();
  if (Name.empty())
    In.fail(Start, tr("expected the name of a type"), Stage::Parse);
  In.expect("=");
  const Type *Ty = Types.Unit;
  if (In.accept("subrange"))
    Ty = parseSubrange(plainName(Name));
  else if (In.accept("record"))
    Ty = parseFields(TypeKind::Record, plainName(Name));
  else if (In.accept("union"))
    Ty = parseFields(TypeKind::Union, plainName(Name));
  else if (In.accept("enum"))
    Ty = parseFields(TypeKind::Enum, plainName(Name));
  else
    In.expected(tr("expected 'record', 'union', 'enum' or 'subrange'"));
  if (!Declared.try_emplace(Name, withinLimits(Start, Ty)).second)
    In.fail(Start, tr("{0} is already declared", quote(Name)));
}

// subrange = ( "i64" | "char" ) integer integer
const Type *TypeParser::parseSubrange(StringRef Name) {
  SourceLoc Start = In.here();
  const Type *Base = parseType();
  Bounds Limits = {In.takeInteger(), In.takeInteger()};
  if ((Base != Types.Int64 && Base != Types.Char) || Limits.Low > Limits.High ||
      Limits.Low < Base->bounds().Low || Limits.High > Base->bounds().High)
    In.fail(Start, tr("a subrange holds at least one value of 'i64' or of 'char'"));
  return Types.declareSubrange(Name, Base, Limits);
}

// fields = "[" [ field { "," field } ] "]"
// field = name ":" type, or in an enum only a name
const Type *TypeParser::parseFields(TypeKind Kind, StringRef Name) {
  std::vector<Field> Fields;
  llvm::StringSet<> Seen;
  In.expect("[");
  for (bool More = In.peek() != "]"; More; More = In.accept(",")) {
    SourceLoc Start = In.here();
    Field &Part = Fields.emplace_back(Field{In.takeWord().str(), Types.Unit});
    if (!Seen.insert(Part.Name).second)
      In.fail(Start, tr("{0} is already declared", quote(Part.Name)));
    if (Kind != TypeKind::Enum) {
      In.expect(":");
      Part.Ty = parseType();
    }
  }
  In.expect("]");
  return Types.declare(Kind, Name, std::move(Fields));
}

} // namespace setlan::core
