// How people who know another language misspell Sapphire and SUPERCOOL.
// Recovery/Habits.h explains the notation.
#include "Recovery/Habits.h"
#include "Sapphire/Sapphire.h"

namespace setlan::sapphire {

using syntax::Habits;
using syntax::TestFirst;
using syntax::withoutFix;

static constexpr const char *ByRange =
    trLater("a 'for' goes through a range or an array, as in 'for i in 0..9 do'");
static constexpr const char *TypesInSignature =
    trLater("the types of a function go in its signature, as in 'def f(a, b) :: Int, Int -> Int'");
static constexpr const char *NoRecordValues =
    trLater("a record is not written as a value; assign each field, as in 'p.{2} = ...'");
static constexpr const char *NoBraces = trLater("a block has no braces; it ends with 'end'");
static constexpr const char *NoColon = trLater("a heading ends with {1}, not with ':'");

/// `Own` comes first, and then what the two syntaxes have in common.
static Habits withCommonPhrases(Habits Own) {
  const syntax::Phrase Common[] = {
      // Operators and values.
      {"&&", "and"},
      {"||", "or"},
      {"!", "not"},
      {"**", "^"},
      {"≠", "/="},
      {":=", "="},
      {"<-", "="},
      {"=", "==", syntax::Assigns},
      {"NAME ++", "$1 += 1"},
      {"++ NAME", "$1 += 1"},
      {"] ++", "] += 1"},
      {"NAME --", "$1 -= 1", trLater("'--' starts a comment; to subtract, write {1}")},
      {"mod", "%"},
      {"div", "/"},
      {"<>", "/="},
      {"===", "=="},
      {"=!", "/="},
      {"is", "=="},
      {"&", "and"},
      {"|", "or"},
      {"...", ".."},
      {"to|hasta", ".."},
      {"==", "=", trLater("'==' compares; to assign, write '='")},
      {"len|size|sizeof|longitud (", "length("},
      {"NAME . length|size ( )", "length($1)"},
      {"NAME . length|size", "length($1)"},
      {"NAME . to_s", "toString($1)"},
      {"str (", "toString("},
      {"int|integer (", "toInt("},
      {"float|double (", "toFloat("},
      {"pow ( ITEM , ITEM )", "($1) ^ ($2)"},
      {"range ( ITEM , ITEM )", "$1..$2 - 1"},
      {"range ( ITEM )", "0..$1 - 1"},
      {"-> NAME", ".$1"},
      {"# NAME", "length($1)"},
      withoutFix("[ ITEM : ITEM ]", "",
                 trLater("there are no slices; copy the elements in a loop")),
      withoutFix("ITEM ? ITEM : ITEM", "$2", syntax::NoTernary),
      {"= { LIST }", "= [$1]"},

      // Types and declarations.
      {"int|integer|long|ent|entero", "Int"},
      {"float|double|real|flotante", "Float"},
      {"bool|boolean|bul|booleano|logico|lógico", "Bool"},
      {"char|car|caracter|carácter", "Char"},
      {"string|str|cadena|texto", "String"},
      {"void", "Void"},
      {"struct|record|class|registro", "Record"},
      {"enum", "Enum"},
      {"Int|Float|Bool|Char|String [ ]", "[$1]"},
      {"int [ ]", "[Int]"},
      {"Array|List|vector < ITEM >", "[$2]"},
      {"Int|Float|Bool|Char|String NAME [ ITEM ]", "[$1] $2 <- [$3]"},
      {"Int|Float|Bool|Char|String NAME [ ]", "[$1] $2"},
      {"NAME : Int|Float|Bool|Char|String", "$2 $1"},
      {"var|let NAME : NAME", "$3 $2"},
      {"definir LIST como NAME", "$2 $1"},
      {"NAME :: ITEM ;", "$1 :: $2,", trLater("the fields of a record are separated by ','")},
      {"NAME :: Int|Float|Bool|Char|String", "$2 $1"},
      {"Int|Float|Bool|Char|String NAME", "$2 :: $1"},
      withoutFix("var|let|auto|const NAME =", "Int $2 =",
                 trLater("a declaration starts with its type, as in 'Int {3} = 0'")),
      {":", "::"},
      withoutFix("{ NAME = LIST }", "()", NoRecordValues),

      // Functions.
      {"function|func|fn|procedure|funcion|función|procedimiento", "def"},
      {"def NAME ( Int|Float|Bool|Char|String NAME ) :: ITEM -> NAME", "def $1($3) :: $4 -> $5"},
      {"Int|Float|Bool|Char|String NAME ( Int|Float|Bool|Char|String NAME )",
       "def $2($4) :: $3 -> $1"},
      withoutFix("def NAME ( NAME NAME )", "def $1(a)", TypesInSignature),
      withoutFix("def NAME ( NAME NAME , LIST )", "def $1(a)", TypesInSignature),
      withoutFix("def NAME ( NAME : LIST ) -> NAME", "def $1(a)", TypesInSignature),
      withoutFix("def NAME ( NAME : LIST )", "def $1(a)", TypesInSignature),
      withoutFix("def NAME ( NAME :: LIST )", "def $1(a)", TypesInSignature),
      withoutFix("def NAME ( [ ITEM ] LIST )", "def $1(a)", TypesInSignature),
      withoutFix("def NAME ( LIST ) -> NAME", "def $1(a)", TypesInSignature),
      withoutFix("def NAME ( LIST ) : NAME", "def $1(a)", TypesInSignature),
      withoutFix("NAME NAME ( LIST )", "def $2(a)", TypesInSignature),
      {"int|void|def main ( )", "main"},
      {"main ( )", "main"},
      {"program", "main"},
      {"program NAME ;", "main"},
      {"algoritmo|proceso NAME", "main"},
      {"def NAME", "def $1()"},

      // Input and output.
      withoutFix("printf ( LIST )", "write($1)", syntax::NoFormats),
      {"echo|kut|escribir|imprimir|mostrar", "write"},
      {"write|print LIST ITEM", "$1 $2, $3", syntax::NeedsComma},
      {"puts|println|writeln ( LIST )", "write($2, \"\\n\")",
       trLater("there is no '{2}'; 'write' prints, and \"\\n\" ends the line")},
      withoutFix("puts|println|writeln", "write",
                 trLater("there is no '{2}'; 'write' prints, and \"\\n\" ends the line")),
      {"cout << ITEM << endl", "write $1, \"\\n\""},
      {"cout <<", "write"},
      {"cin >>", "read"},
      {"System . out . print|println", "write"},
      {"console . log", "write"},
      {"Int|Float|Bool|Char|String NAME = read|input|gets|leer ( )", "$1 $2; read $2"},
      {"Int|Float|Bool|Char|String NAME = read|input|gets|leer", "$1 $2; read $2"},
      {"readln|input|gets|leer", "read"},
      {"NAME = read|input|gets|kin|leer ( )", "read $1"},
      {"NAME = read|input|gets", "read $1"},

      // Control.
      {"elsif|elif|elseif", "else if", trLater("write 'else if' for '{2}'")},
      {"switch|match|segun|según|caso", "case"},
      {"cuando", "when"},
      {"default|otherwise", "else"},
      {"when LIST :", "when $1 do"},
      {"next", "continue"},
      {"loop do", "while true do"},
      withoutFix("ITEM , ITEM = ITEM , ITEM", "$1 = $3",
                 trLater("an assignment sets one variable; to swap two, use a third")),
      {"foreach", "for"},
      withoutFix("for NAME = ITEM to|hasta ITEM step|paso ITEM do|hacer", "for $1 in $2..$4 do",
                 ByRange),
      {"for NAME = ITEM to|hasta ITEM do|hacer", "for $1 in $2..$4 do"},
      {"for NAME := ITEM to|hasta ITEM do|hacer", "for $1 in $2..$4 do"},
      {"for NAME <- ITEM to|hasta ITEM do|hacer", "for $1 in $2..$4 do"},
      {"for NAME :", "for $1 in"},
      {"for Int NAME in", "for $1 in"},
      {"for ( NAME in ITEM )", "for $1 in $2"},
      {"for ( NAME : ITEM )", "for $1 in $2"},
      withoutFix("for ( LIST ; LIST )", "while true", ByRange),
  };
  llvm::append_range(Own.Phrases, Common);
  return Own;
}

const Habits &sapphireHabits() {
  static const Habits Table = withCommonPhrases({
      .Phrases =
          {
              {"in", "@"},
              {">>", "@"},
              {"++", "+"},
              {"{ LINES }", "then$1end", NoBraces},
              {"{ LINES } else { LINES }", "then$1else$2end", NoBraces},
              {"{ LINES }", "do$1end", NoBraces},
              {"{ LINES }", "as$1end", NoBraces},
              {"main|else { LINES }", "$1$2end", NoBraces},
              {"else :", "else"},
              {": EOL", " then", NoColon},
              {": EOL", " do", NoColon},
              {": EOL", " as", NoColon},
              {"endif|endwhile|endfor|fi|done|od|finsi|finmientras|finpara|finfuncion|finalgoritmo|"
               "finproceso",
               "end"},
              {"end if|while|for|case|def EOL", "end"},
              {"fin si|mientras|para|funcion EOL", "end"},
              {"when ITEM ->", "when $1 do"},
              {"case ITEM of", "case $1"},
              {"NAME . push|append ( ITEM )", "$1 += [$3]"},
              {"NAME . each do | NAME |", "for $2 in $1 do"},
              {"ITEM . times do | NAME |", "for $2 in 0..$1 - 1 do"},
              {"break|continue if|unless ITEM EOL", "$2 $3 then $1 end"},
              {"return ITEM if|unless ITEM EOL", "$2 $3 then return $1 end"},
              {"end . EOL", "end"},
              withoutFix("repeat LINES until ITEM", "begin$1end", TestFirst),
              withoutFix("do LINES while ITEM", "begin$1end", TestFirst),
              withoutFix("for ( LIST ; LIST )", "while true do", ByRange),
              withoutFix("for ( LIST ; LIST ) { LINES }", "while true do$3end", ByRange),
          },
      .Terminator = ";",
      .Blocks = {{"if", "end"},
                 {"unless", "end"},
                 {"while", "end"},
                 {"until", "end"},
                 {"for", "end"},
                 {"case", "end"},
                 {"begin", "end"},
                 {"main", "end"},
                 {"as", "end"}},
      .Dividers = {"else", "when", "then", "do"},
  });
  return Table;
}

const Habits &supercoolHabits() {
  static const Habits Table = withCommonPhrases({
      .Phrases =
          {
              {"in", ">>"},
              {"@", ">>"},
              {"unless ITEM {", "if not ($1) {"},
              {"unless ITEM then", "if not ($1) then"},
              {"until ITEM {", "while not ($1) {"},
              {"until ITEM do", "while not ($1) do"},
              {"as|begin|then|do LINES end", "{$2}", trLater("a block stands between '{' and '}'")},
              {"else :", "else"},
              {": EOL", " do", NoColon},
              {": EOL", " then", NoColon},
              {"case ITEM { LINES }", "case $1 of$2end"},
              {"=>", "->"},
              {":", "->"},
              {"NAME . push|append ( ITEM )", "$1 = $1 ++ [$3]"},
              withoutFix("do { LINES } while ITEM", "{$1}", TestFirst),
              withoutFix(
                  "switch ITEM { LINES }", "{}",
                  trLater("a choice among values is written 'case n of 1 -> ...; 2 -> ... end'")),
              {"default :", "else"},
          },
      .Terminator = ";",
      .Blocks = {{"{", "}"}, {"case", "end"}},
      .Dividers = {"else", "when"},
  });
  return Table;
}

} // namespace setlan::sapphire
