// How people who know another language misspell Setlan. Recovery/Habits.h explains the notation.
#include "Recovery/Habits.h"
#include "Setlan/Setlan.h"

namespace setlan::stl {

using syntax::withoutFix;

static constexpr const char *NoUpdates = trLater("there are no assigning operators; write {1}");
static constexpr const char *NoRanges =
    trLater("there is no range of numbers; build the set in a loop, with 's = s ++ {i}'");
static constexpr const char *OnlySets =
    trLater("a 'for' goes through a set; to count, write 'while (i < n) do { ...; i = i + 1; }'");
static constexpr const char *NoValue =
    trLater("a declaration gives no value; assign one after 'in'");
static constexpr const char *Declarations = trLater("declarations stand between 'using' and 'in'");
static constexpr const char *NoEndHere =
    trLater("stray ';' before '{3}': the statement does not end here");
static constexpr const char *NoThen = trLater("{0} does not follow the condition of an 'if'");
static constexpr const char *WhichEnd =
    trLater("a 'for' says which end to start from: 'min' or 'max'");
static constexpr const char *OneVariable =
    trLater("'scan' reads one variable; write a 'scan' for each");
static constexpr const char *NoPower = trLater("there is no operator for powers; multiply instead");
static constexpr const char *HashIsComment =
    trLater("'#' starts a comment; the size of a set is '$?'");
static constexpr const char *NoFunctions = trLater("this language has no functions");

const syntax::Habits &habits() {
  static const syntax::Habits Table = {
      .Phrases =
          {
              // Operators.
              {"!=", "/="},
              {"<>", "/="},
              {"=!", "/="},
              {"≠", "/="},
              {"&&", "and"},
              {"||", "or"},
              {"!", "not"},
              {"∪", "++"},
              {"∩", "><"},
              {"∈", "@"},
              {"NAME ∉ NAME", "not $1 @ $2"},
              {"NAME !@ NAME", "not $1 @ $2"},
              {"$", "$?"},
              {"=", "==", syntax::Assigns},
              {"max|maximum ( ITEM )", ">?($2)"},
              {"min|minimum ( ITEM )", "<?($2)"},
              {"len|length|size|card|count|sizeof ( ITEM )", "$?($2)"},
              {"max", ">?"},
              {"min", "<?"},
              {"len|length|size|card NAME", "$? $2"},
              {"| ITEM |", "$?($1)"},
              {"= #", "= $? ", HashIsComment},
              {"( #", "($? ", HashIsComment},
              {", #", ", $? ", HashIsComment},
              {"print|println #", "$1 $? ", HashIsComment},
              {"NAME subset|subsetEq|issubset NAME", "$1 \\ $3 == {}"},
              {"NAME ⊆ NAME", "$1 \\ $2 == {}"},
              withoutFix("ITEM ? ITEM : ITEM", "$2", syntax::NoTernary),
              {"NAME . size|length|count ( )", "$? $1"},
              {"NAME . size|length|count", "$? $1"},
              {"NAME . max ( )", ">? $1"},
              {"NAME . min ( )", "<? $1"},
              {"NAME . contains|has|count ( ITEM )", "($3) @ $1"},
              {"NAME . add|insert|append|push ( ITEM )", "$1 = $1 ++ {$3}"},
              {"NAME . remove|erase|discard|delete ( ITEM )", "$1 = $1 \\ {$3}"},
              {"NAME not in NAME", "not $1 @ $2"},
              {"in|elem|en|pertenece", "@"},
              {"union|unión|U", "++"},
              {"intersect|intersection|interseccion|intersección", "><"},
              {"diff|minus|difference|diferencia", "\\"},
              {"union ( ITEM , ITEM )", "($1 ++ $2)"},
              {"intersect|intersection ( ITEM , ITEM )", "($2 >< $3)"},
              {"|", "++"},
              {"|", "or"},
              {"&", "><"},
              {"&", "and"},
              {"mod", "%"},
              {"div", "/"},
              {"is", "=="},
              {"===", "=="},
              {"=<", "<="},
              {"=>", ">="},
              {"set ( )", "{}"},
              {"∅", "{}"},
              {"[ ]", "{}"},
              {"[ LIST ]", "{$1}"},
              withoutFix("**", "*", NoPower),
              withoutFix("^", "*", NoPower),
              withoutFix("..", ",", NoRanges),
              withoutFix("...", ",", NoRanges),
              withoutFix(", ... ,", ",", NoRanges),
              withoutFix("ITEM .. ITEM do", "$1 do", NoRanges),
              withoutFix("range ( LIST )", "{}", NoRanges),
              withoutFix("{ ITEM | LIST }", "{}",
                         trLater("there are no comprehensions; build the set in a 'for'")),
              withoutFix("[ ITEM ]", "",
                         trLater("a set has no positions; '<?' and '>?' give its ends, "
                                 "and a 'for' goes through it")),

              // Assignments.
              {"NAME ++", "$1 = $1 + 1", NoUpdates},
              {"NAME --", "$1 = $1 - 1", NoUpdates},
              {"++ NAME", "$1 = $1 + 1", NoUpdates},
              {"NAME += ITEM", "$1 = $1 + $2", NoUpdates},
              {"NAME ++= ITEM", "$1 = $1 ++ $2", NoUpdates},
              {"NAME -= ITEM", "$1 = $1 - ($2)", NoUpdates},
              {"NAME *= ITEM", "$1 = $1 * ($2)", NoUpdates},
              {"NAME /= ITEM", "$1 = $1 / ($2)", NoUpdates},
              {"NAME %= ITEM", "$1 = $1 % ($2)", NoUpdates},
              {"NAME \\= ITEM", "$1 = $1 \\ ($2)", NoUpdates},
              {"==", "=", trLater("'==' compares; to assign, write '='")},
              {"<-", "="},
              {":=", "="},

              // Declarations.
              {"int|bool|set NAME = ITEM ;", "using $1 $2; in $2 = $3;",
               trLater("a variable is declared first, and assigned afterwards: {1}")},
              {"int|bool|set LINES in", "using $1$2in", Declarations},
              {"int|bool|set LINES ;", "using $1$2; in", Declarations},
              withoutFix(
                  "; BLANKS using LINES in", ";",
                  trLater(
                      "variables are declared at the start of a block, between 'using' and 'in'")),
              withoutFix(
                  "int|bool|set NAME = ITEM ;", "$2 = $3;",
                  trLater(
                      "variables are declared at the start of a block, as in 'using {2} {3}; in'")),
              withoutFix("int|bool|set NAME = ITEM", "$1 $2", NoValue),
              withoutFix(", NAME = ITEM", ", $1", NoValue),
              {"NAME : int|bool|set", "$2 $1"},
              {"NAME : integer", "int $1"},
              {"integer|long|ent|entero", "int"},
              {"conjunto", "set"},
              {"boolean|bul|booleano|logico|lógico", "bool"},
              {"set < int >", "set"},
              {"var|let", "using"},
              withoutFix("float|double|real|string|char|cadena|caracter", "int",
                         trLater("{0} is not a type; the types are 'int', 'bool' and 'set'")),

              // Input and output.
              {"print|println ( ITEM , LIST )", "$1 $2, $3"},
              {"print|println ( )", "$1 \"\""},
              {"println ;", "println \"\";"},
              withoutFix("printf ( LIST )", "print $1", syntax::NoFormats),
              {"write|kut|escribir|imprimir|mostrar ( LIST )", "print $2"},
              {"writeln|puts ( LIST )", "println $2"},
              {"write|echo|escribir|imprimir|mostrar", "print"},
              {"print|println LIST ITEM ;", "$1 $2, $3;", syntax::NeedsComma},
              {"writeln|puts", "println"},
              {"cout << ITEM << endl", "println $1"},
              {"cout <<", "print"},
              {"scan|read|readln|input|leer ( NAME )", "scan $2"},
              {"read|readln|input|leer", "scan"},
              {"cin >>", "scan"},
              {"NAME = scan|read|input|kin ( )", "scan $1"},
              withoutFix("scan NAME , ITEM", "scan $1", OneVariable),
              withoutFix("scan NAME , LIST ;", "scan $1;", OneVariable),

              // Control.
              {"if|while ITEM", "$1 ($2)", syntax::NeedsParentheses},
              {"; BLANKS else|while", "$1$2", NoEndHere},
              {"then|entonces", "", NoThen},
              {") do", ")", trLater("'do' does not follow the condition of an 'if'")},
              {"elif|elsif|elseif", "else if"},
              {"; elif|elsif|elseif", " else if"},
              {"for NAME in|en", "for $1 min", WhichEnd},
              {"for ( NAME in ITEM )", "for $1 min $2 do"},
              {"for ( NAME in ITEM ) do", "for $1 min $2 do"},
              {"for ( NAME min|max ITEM )", "for $1 $2 $3"},
              {"for ( NAME : ITEM )", "for $1 min $2 do"},
              {"for ( int NAME : ITEM )", "for $1 min $2 do"},
              {"for NAME in ITEM :", "for $1 min $2 do"},
              {"foreach NAME in", "for $1 min"},
              withoutFix("for ( LIST ; LIST )", "while (true) do", OnlySets),
              withoutFix("for ( LIST ; LIST ) do", "while (true) do", OnlySets),
              withoutFix("for NAME = ITEM do", "while (true) do", OnlySets),
              withoutFix("for NAME := ITEM do", "while (true) do", OnlySets),
              withoutFix("for NAME in range ( LIST )", "while (true)", OnlySets),
              withoutFix("for NAME in range ( LIST ) :", "while (true) do", OnlySets),
              {"if ITEM then", "if ($1)"},
              {"if ITEM :", "if ($1)"},
              {"while ITEM :", "while ($1) do"},
              {"do { LINES } while", "repeat {$1} while"},
              {"until ( ITEM )", "while (not ($1))"},
              {"until ITEM", "while (not ($1))"},
              {"else :", "else"},
              {"begin|inicio LINES end|fin", "{$2}"},
              {"int|void main ( )", "program"},
              {"main", "program"},
              {"program NAME {", "program {"},
              {"program NAME ;", "program"},
              withoutFix("break|continue|exit", "{}",
                         trLater("there is no {0}; let the condition of the loop end it")),
              withoutFix("return ITEM", "{}", NoFunctions),
              withoutFix("def|function NAME ( LIST )", "", NoFunctions),
              withoutFix("NAME ( LIST )", "$1", NoFunctions),
          },
      .Terminator = ";",
      .Blocks = {{"{", "}"}},
      .Dividers = {"using", "in"},
  };
  return Table;
}

} // namespace setlan::stl
