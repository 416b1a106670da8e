// How people who know another language misspell PLen. Recovery/Habits.h explains the notation.
#include "Recovery/Habits.h"
#include "PLen/PLen.h"

namespace setlan::plen {

using syntax::withoutFix;

static constexpr const char *NoUpdates = trLater("there are no assigning operators; write {1}");
static constexpr const char *OnlyArrays =
    trLater("a 'for' goes through an array; to count, write 'while (i < n) { ... i = i + 1. }'");
static constexpr const char *NeedsBraces =
    trLater("a body stands between braces, even if it is one statement");
static constexpr const char *NoPower = trLater("there is no operator for powers; multiply instead");

const syntax::Habits &habits() {
  static const syntax::Habits Table = {
      .Phrases =
          {
              // Parts of values.
              {"NAME . length|size ( )", "length($1)"},
              {"NAME . length", "length($1)"},
              {". NAME", "->$1", trLater("a field is selected with '->', as in 'p->{2}'")},
              {"[ NAME ]", " ! $1", trLater("an element is selected with '!', as in 'a ! i'")},
              {"[ ITEM ]", " ! ($1)", trLater("an element is selected with '!', as in 'a ! i'")},
              {"[ ITEM ] [ ITEM ]", " ! ($1) ! ($2)",
               trLater("an element is selected with '!', as in 'a ! i'")},
              {"len|size|sizeof|longitud (", "length("},
              {"{ LIST }", "[$1]"},

              // Operators and values.
              {";", "."},
              {"} ;", "}", trLater("nothing follows the '}' of a block")},
              withoutFix("NUMBER . NUMBER", "$1", trLater("this language has only whole numbers")),
              {"&&", "&"},
              {"||", "|"},
              {"/=", "!="},
              {"≠", "!="},
              {":=", "="},
              {"=", "==", syntax::Assigns},
              {"!", "¬", trLater("'!' selects an element; to negate, write '¬'")},
              {"not", "¬"},
              {"and|y", "&"},
              {"or|o", "|"},
              {"mod", "%"},
              {"div", "/"},
              {"<>", "!="},
              {"=!", "!="},
              {"is", "=="},
              {"sí|Sí|yes|verdadero|cierto", "si"},
              {"falso", "no"},
              withoutFix("ITEM ? ITEM : ITEM", "$2", syntax::NoTernary),
              withoutFix("**", "*", NoPower),
              withoutFix("^", "*", NoPower),
              {"NAME ++", "$1 = $1 + 1", NoUpdates},
              {"NAME --", "$1 = $1 - 1", NoUpdates},
              {"++ NAME", "$1 = $1 + 1", NoUpdates},
              {"NAME += ITEM", "$1 = $1 + $2", NoUpdates},
              {"NAME -= ITEM", "$1 = $1 - ($2)", NoUpdates},
              {"NAME *= ITEM", "$1 = $1 * ($2)", NoUpdates},
              {"NAME /= ITEM", "$1 = $1 / ($2)", NoUpdates},
              {"==", "=", trLater("'==' compares; to assign, write '='")},

              // Types and declarations.
              {"int|integer|long|entero", "ent"},
              {"bool|boolean|booleano|logico|lógico", "bul"},
              {"char|caracter|carácter", "car"},
              {"ent|bul|car [ ]", "arr\\$1"},
              {"ent|bul|car NAME [ ]", "arr\\$1 $2"},
              {"int [ ]", "arr\\ent"},
              {"[ ent|bul|car ]", "arr\\$1"},
              {"arr|array|vector < ITEM >", "arr\\$2"},
              {"arr|array [ ITEM ]", "arr\\$2"},
              {"arr / ent|bul|car", "arr\\$1"},
              {"ent NAME [ ITEM ] .", "arr\\ent $1 = ($2, 0)."},
              {"new ent|int [ ITEM ]", "($2, 0)"},
              {"NAME : ent|bul|car", "$2 $1"},
              withoutFix("var|let|auto|const NAME =", "ent $2 =",
                         trLater("a declaration starts with its type, as in 'ent {3} = 0.'")),
              withoutFix("float|double|real|string|cadena", "ent",
                         trLater("{0} is not a type; the basic types are 'ent', 'bul' and 'car'")),
              {"struct|record|class|data NAME {", "data $2 () = {"},
              {"data NAME = {", "data $1 () = {"},

              // Functions.
              {"function ent|bul|car NAME (", "function $2 return $1 ("},
              {"function int NAME (", "function $1 return ent ("},
              {"function void NAME (", "function $1 ("},
              {"function arr \\ ITEM NAME (", "function $2 return arr\\$1 ("},
              {"function NAME NAME (", "function $2 return $1 ("},
              {"function NAME ( LIST ) return ITEM {", "function $1 return $3 ($2) {"},
              {"function NAME ( LIST ) : ITEM {", "function $1 return $3 ($2) {"},
              {"function NAME ( LIST ) -> ITEM {", "function $1 return $3 ($2) {"},
              {"function NAME ( ) return ITEM {", "function $1 return $2 () {"},
              {"int|void|ent|function main ( )", "main"},
              {"main ( )", "main"},
              {"program", "main"},
              {"ent|bul|car NAME (", "function $2 return $1 ("},
              {"int NAME (", "function $1 return ent ("},
              {"void|def|fn|func|procedure|procedimiento|funcion|función NAME (", "function $2 ("},
              {"from NAME import NAME", "import $2 from $1"},

              // Input and output.
              withoutFix("printf ( LIST )", "kut(0)", syntax::NoFormats),
              {"print|println|write|writeln|puts|escribir|imprimir|mostrar", "kut"},
              {"kut|print|println|write|puts ITEM .", "kut($2)."},
              {"cout << ITEM .", "kut($1)."},
              {"kin|scan|read|leer ( NAME )", "$2 = kin()"},
              {"cin >> NAME", "$1 = kin()"},
              {"kin", "kin()"},
              {"scan|read|input|leer", "kin"},

              // Control.
              {"if|while ITEM {", "$1 ($2) {", syntax::NeedsParentheses},
              {"elif|elsif|elseif", "else if"},
              {"elif|elsif|elseif ( ITEM )", "else if ($2)", trLater("write 'else if' for '{2}'")},
              {"then|do|entonces|hacer {", "{",
               trLater("a block starts right after the condition, with '{'")},
              {"for NAME in ITEM {", "for ($1 : $2) {"},
              {"for NAME : ITEM {", "for ($1 : $2) {"},
              {"for ( NAME in", "for ($1 :"},
              {"for ( ent|bul|car NAME :", "for ($2 :"},
              withoutFix("for ( NAME = LIST )", "while (si)", OnlyArrays),
              withoutFix("for ( NAME NAME = LIST )", "while (si)", OnlyArrays),
              withoutFix("for ( ent NAME = LIST )", "while (si)", OnlyArrays),
              withoutFix("for NAME in range ( LIST )", "while (si)", OnlyArrays),
              withoutFix("for NAME = ITEM {", "while (si) {", OnlyArrays),
              {"if|while ( ITEM ) ITEM .", "$1 ($2) { $3. }", NeedsBraces},
              {"else ITEM .", "else { $1. }", NeedsBraces},
              {"else :", "else"},
              withoutFix("do { LINES } while ITEM .", "{$1}", syntax::TestFirst),
              withoutFix("break|continue", "return",
                         trLater("there is no {0}; let the condition of the loop end it")),
          },
      .Terminator = ".",
      .Blocks = {{"{", "}"}},
      .Dividers = {},
  };
  return Table;
}

} // namespace setlan::plen
