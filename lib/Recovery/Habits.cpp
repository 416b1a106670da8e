// The phrases that all languages share.
#include "Recovery/Habits.h"

namespace setlan::syntax {

static constexpr const char *CurlyQuotes =
    trLater("these are curly quotes, as word processors make them; write straight ones");
static constexpr const char *DoubleQuotes = trLater("a string stands between double quotes");
static constexpr const char *OtherComment = trLater("a comment starts with {1}, not {0}");

/// What word processors and other keyboards make of signs.
static constexpr Phrase Lookalikes[] = {
    {"−", "-"}, {"–", "-"},  {"—", "-"},  {"×", "*"},
    {"÷", "/"}, {"≤", "<="}, {"≥", ">="}, {"；", ";"},
};

/// Pseudocode in Spanish. Each counts in the languages that have the keyword.
static constexpr Phrase SpanishWords[] = {
    {"programa", "program"},
    {"principal", "main"},
    {"si", "if"},
    {"entonces", "then"},
    {"sino", "else"},
    {"mientras", "while"},
    {"para", "for"},
    {"en", "in"},
    {"hacer", "do"},
    {"repetir", "repeat"},
    {"fin", "end"},
    {"retornar|devolver|retorna|devuelve|regresar", "return"},
    {"y", "and"},
    {"o", "or"},
    {"no", "not"},
    {"verdadero|cierto", "true"},
    {"falso", "false"},
    {"usando", "using"},
};

std::vector<Phrase> commonPhrases(const LexicalRules &Rules) {
  std::vector<Phrase> Phrases = {
      {"“ TEXT ”", "\"$1\"", CurlyQuotes},
      {"„ TEXT “", "\"$1\"", CurlyQuotes},
      {"“ TEXT \"", "\"$1\"", CurlyQuotes},
      {"\" TEXT ”", "\"$1\"", CurlyQuotes},
      {"” TEXT ”", "\"$1\"", CurlyQuotes},
      {"‘ TEXT ’", "'$1'", CurlyQuotes},
      {"NUMBER (", "$1 * ("},
      {"//", Rules.Comment, OtherComment},
      {"//", "/"},
      {"#", Rules.Comment, OtherComment},
      {"--", Rules.Comment, OtherComment},
      {.Written = "/* TEXT */",
       .Meant = " ",
       .Why = trLater("a comment starts with {1}, and ends with its line"),
       .IsStandIn = true,
       .Advice = Rules.Comment},
  };
  if (Rules.HasStrings)
    Phrases.insert(Phrases.end(),
                   {{"' TEXT '", "\"$1\"", DoubleQuotes}, {"‘ TEXT ’", "\"$1\"", CurlyQuotes}});
  llvm::append_range(Phrases, Lookalikes);
  for (const Phrase &Word : SpanishWords)
    if (llvm::is_contained(Rules.Keywords, Word.Meant))
      Phrases.push_back(Word);
  return Phrases;
}

} // namespace setlan::syntax
