#include "SubsetL/SubsetL.h"

namespace setlan::subl {

using core::TypeKind;

static const syntax::LexicalRules &rules() {
  static const syntax::LexicalRules Rules = {
      .Comment = "--",
      .Keywords = {"int", "bool", "set", "true", "false", "in", "forall", "exists", "and", "or",
                   "elem", "subset", "subsetEq", "union", "intersect", "diff", "cartProduct",
                   "first", "second"},
      .Signs = {{";", "SEMICOLON"},
                {":=", "DEFINE"},
                {":", "COLON"},
                {"|", "BAR"},
                {"[", "LBRACKET"},
                {"]", "RBRACKET"},
                {"->", "ARROW"},
                {"+", "PLUS"},
                {"-", "MINUS"},
                {"*", "TIMES"},
                {"/", "DIVIDE"},
                {"%", "MODULO"},
                {"~", "NEGATE"},
                {"#", "SIZE"},
                {"..", "RANGE"},
                {"<", "LESS"},
                {">", "GREATER"},
                {"=", "EQUAL"},
                {"!=", "NOT_EQUAL"},
                // Not operators, but the checker says what to write instead.
                {"<=", "LESS_EQUAL"},
                {">=", "GREATER_EQUAL"}},
      .HasMathNames = true,
  };
  return Rules;
}

std::string spellType(const core::Type *Ty) {
  switch (Ty->Kind) {
  case TypeKind::BigInt:
    return "int";
  case TypeKind::Set:
    return "set <" + spellType(Ty->Element) + ">";
  case TypeKind::Record:
    return "[" + spellType(Ty->Fields[0].Ty) + ", " + spellType(Ty->Fields[1].Ty) + "]";
  case TypeKind::Function:
    return spellType(Ty->Fields[0].Ty) + " -> " + spellType(Ty->Element);
  default:
    return core::spell(Ty);
  }
}

const core::Type *commonType(core::TypeTable &Types, const core::Type *A, const core::Type *B) {
  if (A == B || A == Types.Never || B == Types.Never)
    return A == Types.Never ? B : A;
  if (A->Kind != B->Kind)
    return nullptr;
  if (A->is(TypeKind::Set)) {
    const core::Type *Element = commonType(Types, A->Element, B->Element);
    return Element ? Types.setOf(Element) : nullptr;
  }
  const core::Type *First = commonType(Types, A->Fields[0].Ty, B->Fields[0].Ty);
  const core::Type *Second = commonType(Types, A->Fields[1].Ty, B->Fields[1].Ty);
  return First && Second ? Types.pairOf(First, Second) : nullptr;
}

const syntax::Language SubsetL = {"subsetl", ".subl",   rules,   parse,  check,
                                  lower,     spellType, nullptr, habits, layOut};

} // namespace setlan::subl
