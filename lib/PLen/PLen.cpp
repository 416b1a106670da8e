#include "PLen/PLen.h"

namespace setlan::plen {

using core::TypeKind;

static const syntax::LexicalRules &rules() {
  static const syntax::LexicalRules Rules = {
      .Comment = "€",
      .Keywords = {"import", "from", "type", "const", "data", "function", "return", "main",
                   "ent",    "bul",  "car",  "arr",   "if",   "else",     "while",  "for",
                   "si",     "no",   "true", "false", "kin",  "kut",      "length"},
      .Signs = {{".", "DOT"},      {"=", "ASSIGN"},      {":", "COLON"},   {"\\", "BACKSLASH"},
                {"[", "LBRACKET"}, {"]", "RBRACKET"},    {"!", "INDEX"},   {"->", "ARROW"},
                {"+", "PLUS"},     {"-", "MINUS"},       {"*", "TIMES"},   {"/", "DIVIDE"},
                {"%", "MODULO"},   {"&", "AND"},         {"|", "OR"},      {"¬", "NOT"},
                {"<", "LESS"},     {"<=", "LESS_EQUAL"}, {">", "GREATER"}, {">=", "GREATER_EQUAL"},
                {"==", "EQUAL"},   {"!=", "NOT_EQUAL"}},
      .FieldSign = "->",
      .Escapes = "ntr0'\"\\",
      .NoStrings =
          trLater("this language has no strings; use an array of characters, such as ['h', 'i']"),
      .HasCharacters = true,
  };
  return Rules;
}

static std::string spellType(const core::Type *Ty) {
  switch (Ty->Kind) {
  case TypeKind::Int32:
    return "ent";
  case TypeKind::Bool:
    return "bul";
  case TypeKind::Char:
    return "car";
  case TypeKind::Unit:
    return "no value";
  case TypeKind::Array:
    return "arr\\" + spellType(Ty->Element);
  case TypeKind::Function: {
    std::string Text = Ty->Element->is(TypeKind::Unit)
                           ? "function ("
                           : "function return " + spellType(Ty->Element) + " (";
    for (const core::Field &Parameter : Ty->Fields)
      Text += (&Parameter == Ty->Fields.data() ? "" : ", ") + spellType(Parameter.Ty);
    return Text + ")";
  }
  default:
    return Ty->Name;
  }
}

const syntax::Language PLen = {"plen",    ".plen", rules,  parse,  check, lower,
                               spellType, nullptr, habits, layOut, SiOrNo};

} // namespace setlan::plen
