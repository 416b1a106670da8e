#include "Sapphire/Sapphire.h"

#include "llvm/ADT/StringExtras.h"

namespace setlan::sapphire {

using core::TypeKind;
using syntax::LexicalRules;

/// What the two syntaxes have in common, with `Own` added.
static LexicalRules withCommonRules(const LexicalRules &Own) {
  LexicalRules Rules = {
      .Comment = "--",
      .Keywords = {"main", "def",   "end",      "return", "true",  "false", "if",
                   "then", "else",  "for",      "in",     "while", "do",    "case",
                   "when", "break", "continue", "write",  "print", "read",  "and",
                   "or",   "not",   "Record",   "Struct", "Union", "Enum"},
      .Signs = {{";", "SEMICOLON"},
                {"=", "ASSIGN"},
                {"::", "SIGNATURE"},
                {"->", "ARROW"},
                {".", "DOT"},
                {"..", "RANGE"},
                {"[", "LBRACKET"},
                {"]", "RBRACKET"},
                {"+", "PLUS"},
                {"-", "MINUS"},
                {"*", "TIMES"},
                {"/", "DIVIDE"},
                {"%", "MODULO"},
                {"^", "POWER"},
                {"+=", "PLUS_ASSIGN"},
                {"-=", "MINUS_ASSIGN"},
                {"*=", "TIMES_ASSIGN"},
                {"%=", "MODULO_ASSIGN"},
                {"^=", "POWER_ASSIGN"},
                {"<", "LESS"},
                {"<=", "LESS_EQUAL"},
                {">", "GREATER"},
                {">=", "GREATER_EQUAL"},
                {"==", "EQUAL"},
                {"/=", "NOT_EQUAL"},
                {"!=", "NOT_EQUAL"}},
      .FieldSign = ".",
      .Escapes = "ntr0'\"\\",
      .HasStrings = true,
      .HasCharacters = true,
      .HasFloats = true,
      .HasContinuations = Own.HasContinuations,
  };
  llvm::append_range(Rules.Keywords, Own.Keywords);
  llvm::append_range(Rules.Signs, Own.Signs);
  return Rules;
}

static const LexicalRules &sapphireRules() {
  static const LexicalRules Rules = withCommonRules({
      .Keywords = {"as", "begin", "unless", "until"},
      .Signs = {{"@", "CONTAINS"}},
      .HasContinuations = true,
  });
  return Rules;
}

static const LexicalRules &supercoolRules() {
  static const LexicalRules Rules = withCommonRules({
      .Keywords = {"of", "union"},
      .Signs = {{">>", "CONTAINS"}, {"++", "JOIN"}, {"++=", "JOIN_ASSIGN"}},
  });
  return Rules;
}

std::string spellType(const core::Type *Ty) {
  if (!Ty->Name.empty())
    return Ty->Name;
  switch (Ty->Kind) {
  case TypeKind::Unit:
    return "Void";
  case TypeKind::Bool:
    return "Bool";
  case TypeKind::Float:
    return "Float";
  case TypeKind::Char:
    return "Char";
  case TypeKind::Array:
    return Ty->isString() ? "String" : "[" + spellType(Ty->Element) + "]";
  case TypeKind::Function: {
    auto Parameters =
        llvm::map_range(Ty->Fields, [](const core::Field &F) { return spellType(F.Ty); });
    return "def(" + llvm::join(Parameters, ", ") + ") :: " + spellType(Ty->Element);
  }
  default:
    return "Int";
  }
}

const core::Type *baseOf(const core::TypeTable &Types, const core::Type *Ty) {
  if (!Ty || !Ty->Subrange)
    return Ty;
  return Ty->is(TypeKind::Char) ? Types.Char : Types.Int64;
}

syntax::Node *sharedValue(syntax::Declaration Declared) {
  ArrayRef<syntax::Node *> Variables = Declared.variables();
  auto HasValue = [](syntax::VariableDecl Variable) { return Variable.value() != nullptr; };
  if (llvm::any_of(Variables.drop_back(), HasValue))
    return nullptr;
  return syntax::VariableDecl(Variables.back()).value();
}

syntax::Node *bracketedRange(syntax::Node *N) {
  syntax::Node *Inside =
      N->is(syntax::NodeKind::Array) ? syntax::ListExpr(N).onlyElement() : nullptr;
  return Inside && Inside->is(syntax::NodeKind::Binary, "..") ? Inside : nullptr;
}

const syntax::Language Sapphire = {"sapphire", ".sp",   sapphireRules,  parseSapphire, check, lower,
                                   spellType,  nullptr, sapphireHabits, layOutSapphire};
const syntax::Language Supercool = {"supercool",     ".sc",          supercoolRules, parseSupercool,
                                    check,           lower,          spellType,      nullptr,
                                    supercoolHabits, layOutSupercool};

} // namespace setlan::sapphire
