#include "Setlan/Setlan.h"

namespace setlan::stl {

static const syntax::LexicalRules &rules() {
  static const syntax::LexicalRules Rules = {
      .Comment = "#",
      .Keywords = {"program", "using", "in",    "int", "bool", "set", "scan", "print",
                   "println", "if",    "else",  "for", "min",  "max", "do",   "repeat",
                   "while",   "true",  "false", "and", "or",   "not"},
      .Signs = {{";", "SEMICOLON"},     {"=", "ASSIGN"},         {"+", "PLUS"},
                {"-", "MINUS"},         {"*", "TIMES"},          {"/", "DIVIDE"},
                {"%", "MODULO"},        {"++", "UNION"},         {"\\", "DIFFERENCE"},
                {"><", "INTERSECTION"}, {"<+>", "MAP_PLUS"},     {"<->", "MAP_MINUS"},
                {"<*>", "MAP_TIMES"},   {"</>", "MAP_DIVIDE"},   {"<%>", "MAP_MODULO"},
                {">?", "SET_MAX"},      {"<?", "SET_MIN"},       {"$?", "SET_SIZE"},
                {"@", "CONTAINS"},      {"<", "LESS"},           {"<=", "LESS_EQUAL"},
                {">", "GREATER"},       {">=", "GREATER_EQUAL"}, {"==", "EQUAL"},
                {"/=", "NOT_EQUAL"}},
      .Escapes = "n\"\\",
      .HasStrings = true,
  };
  return Rules;
}

static std::string spellType(const core::Type *Ty) {
  if (Ty->isIntSet())
    return "set";
  return Ty->is(core::TypeKind::Bool) ? "bool" : "int";
}

static StringRef spellDefault(const core::Type *Ty) {
  if (Ty->isIntSet())
    return "{}";
  return Ty->is(core::TypeKind::Bool) ? "false" : "0";
}

const syntax::Language Setlan = {"setlan", ".stl",    rules,        parse,  check,
                                 lower,    spellType, spellDefault, habits, layOut};

} // namespace setlan::stl
