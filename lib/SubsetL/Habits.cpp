// How people who know another language misspell SubsetL. Recovery/Habits.h explains the notation.
#include "Recovery/Habits.h"
#include "SubsetL/SubsetL.h"

namespace setlan::subl {

using syntax::withoutFix;

static constexpr const char *NoNot = trLater("there is no 'not'; write {1}");
static constexpr const char *IteratorsFirst =
    trLater("a comprehension starts with its iterators: {1}");
static constexpr const char *NeedsResult =
    trLater("a filter is followed by the element to keep: {1}");
static constexpr const char *NoBraces =
    trLater("a range is a set already, and stands without braces: {1}");
static constexpr const char *NoConditional =
    trLater("there is no 'if'; choose with the filter of a comprehension, or with 'and' and 'or'");
static constexpr const char *NoOutput = trLater("there is no {0}: every declaration is printed");
static constexpr const char *NoPower = trLater("there is no operator for powers; multiply instead");
static constexpr const char *TypeFirst =
    trLater("a declaration starts with its type, as in 'int n := 1' and 'int f (int x) := x'");

const syntax::Habits &habits() {
  static const syntax::Habits Table = {
      .Phrases =
          {
              // Sets.
              {"{ ITEM .. ITEM }", "$1..$2", NoBraces},
              {"{ ITEM .. ITEM }", "($1..$2)", NoBraces},
              {"[ ITEM .. ITEM ]", "($1..$2)"},
              {"{ ITEM , ... , ITEM }", "($1..$2)"},
              {"...", ".."},
              {"range ( ITEM , ITEM )", "($1..$2 - 1)"},
              {"{ NAME in ITEM | ITEM }", "{$1 in $2 | $3 | $1}", NeedsResult},
              {"{ NAME in ITEM : ITEM }", "{$1 in $2 | $3 | $1}"},
              {"{ NAME in ITEM | ITEM : ITEM }", "{$1 in $2 | $3 | $4}"},
              {"{ ITEM | NAME in ITEM }", "{$2 in $3 | $1}", IteratorsFirst},
              {"{ ITEM | NAME in ITEM , ITEM }", "{$2 in $3 | $4 | $1}", IteratorsFirst},
              {"{ ITEM | NAME in LIST }", "{$2 in $3 | $1}", IteratorsFirst},
              {"{ ITEM : NAME in ITEM }", "{$2 in $3 | $1}", IteratorsFirst},
              {"{ ITEM | NAME <- ITEM }", "{$2 in $3 | $1}", IteratorsFirst},
              {"{ ITEM for NAME in ITEM if ITEM }", "{$2 in $3 | $4 | $1}", IteratorsFirst},
              {"{ ITEM for NAME in ITEM }", "{$2 in $3 | $1}", IteratorsFirst},
              {"[ ITEM for NAME in ITEM ]", "{$2 in $3 | $1}", IteratorsFirst},
              withoutFix(
                  "{ ITEM | LIST }", "{}",
                  trLater(
                      "a comprehension starts with its iterators: '{x in S | filter | element}'")),
              {"∅", "{}"},
              {"[ ITEM , ITEM , LIST ]", "{$1, $2, $3}"},

              // Operators.
              {"==", "="},
              {"/=", "!="},
              {"≠", "!="},
              {"&&", "and"},
              {"||", "or"},
              {"∈", "elem"},
              {"∪", "union"},
              {"∩", "intersect"},
              {"→", "->"},
              {"len|length|size|card|count ( ITEM )", "#($2)"},
              {"| NAME |", "#$1"},
              {"| ITEM |", "#($1)"},
              {"$?", "#"},
              {"@", "elem"},
              {"elem", "in"},
              {"++", "union"},
              {"U", "union"},
              {"><", "intersect"},
              {"intersection|inter", "intersect"},
              {"&", "intersect"},
              {"&", "and"},
              {"\\", "diff"},
              {"minus|difference", "diff"},
              {"x|cross|times", "cartProduct"},
              {"×", "cartProduct"},
              {"⊆", "subsetEq"},
              {"⊂", "subset"},
              {"∧", "and"},
              {"∨", "or"},
              {"∀", "forall "},
              {"∃", "exists "},
              {"for all", "forall"},
              {"para todo", "forall"},
              {"paratodo", "forall"},
              {"pertenece|en", "elem"},
              {"diferencia", "diff"},
              {"subconjunto", "subsetEq"},
              {"union|intersect|diff|cartProduct|subset|subsetEq|elem ( ITEM , ITEM )",
               "($2 $1 $3)"},
              {"mod", "%"},
              {"div", "/"},
              {"<>", "!="},
              {"-", "~", trLater("a number is negated with '~'")},
              {"not ITEM", "($1) = false", NoNot},
              {"no ITEM", "($1) = false", NoNot},
              {"! ITEM", "($1) = false", NoNot},
              {"¬ ITEM", "($1) = false", NoNot},
              {"NAME not in NAME", "($1 elem $2) = false", NoNot},
              {"ITEM ∉ NAME", "($1 elem $2) = false", NoNot},
              withoutFix("=>", "or",
                         trLater("there is no implication; for 'a => b', write 'a = false or b'")),
              withoutFix("**", "*", NoPower),
              withoutFix("^", "*", NoPower),
              withoutFix("if ITEM then ITEM else", "", NoConditional),
              withoutFix("if ITEM else ITEM", "", NoConditional),
              withoutFix("? ITEM : ITEM", "", NoConditional),
              {"forall|exists NAME in ITEM |", "$1 $2 in $3 :"},
              {"forall|exists NAME in ITEM ,", "$1 $2 in $3 :"},
              {"forall|exists NAME in ITEM .", "$1 $2 in $3 :"},

              // Pairs.
              {"( ITEM , ITEM )", "[$1, $2]"},
              {"pair < ITEM , ITEM >", "[$1, $2]"},
              {"fst|primero", "first"},
              {"snd|segundo", "second"},
              {"NAME . first|second", "$2 $1"},
              {"NAME [ 0 ]", "first $1"},
              {"NAME [ 1 ]", "second $1"},

              // Declarations.
              {"=", ":=", trLater("'=' compares; to define, write ':='")},
              {"integer|long|ent|entero", "int"},
              {"conjunto", "set"},
              withoutFix("float|double|real|string|char|cadena", "int",
                         trLater("{0} is not a type; the types are 'int', 'bool', sets and pairs")),
              {"boolean|bul|booleano|logico|lógico", "bool"},
              {"set NAME", "set <int> $1", trLater("a set says the type of its elements: {1}")},
              {"set [ ITEM ]", "set <$1>"},
              {"set ( ITEM )", "set <$1>"},
              {"set of int|bool", "set <$1>"},
              {"NAME : int|bool", "$2 $1"},
              {"NAME : set < ITEM >", "set <$2> $1"},
              {"{ return ITEM ; }", ":= $1"},
              withoutFix("let|var|const|def|function|val NAME", "int $2", TypeFirst),
              withoutFix("NAME :=", "int $1 :=", TypeFirst),
              withoutFix("( NAME ) :=", "(int $1) :=",
                         trLater("a parameter has a type, as in '(int {2})'")),
              withoutFix("print|println|write|escribir|imprimir", "int x :=", NoOutput),
          },
      .Terminator = ";",
      .Blocks = {},
      .Dividers = {},
  };
  return Table;
}

} // namespace setlan::subl
