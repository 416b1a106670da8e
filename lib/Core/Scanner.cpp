#include "Core/Scanner.h"

#include "Basic/Characters.h"

#include "llvm/ADT/StringExtras.h"

namespace setlan::core {

static bool isSign(char C) { return StringRef("()[]<>,:=@\"").contains(C); }

static StringRef dropSpaces(StringRef Text) {
  do
    Text = dropBlanks(Text);
  while (Text.consume_front("\n"));
  return Text;
}

void Scanner::moveTo(SourceLoc Loc) {
  Rest = dropSpaces(StringRef(File.Text).drop_front(Loc - File.Start));
  while (Rest.starts_with(";"))
    Rest = dropSpaces(Rest.drop_until([](char C) { return C == '\n'; }));
}

StringRef Scanner::peek() const {
  if (Failed || Rest.empty())
    return "";
  if (Rest.starts_with("->"))
    return Rest.take_front(2);
  if (isSign(Rest.front()))
    return Rest.take_front();
  StringRef Word =
      Rest.take_until([](char C) { return isSign(C) || llvm::isSpace(C) || C == ';'; });
  return takeUntilBlank(Word);
}

bool Scanner::accept(StringRef Token) {
  if (peek() != Token)
    return false;
  moveTo(here() + Token.size());
  return true;
}

void Scanner::expect(StringRef Token) {
  if (!accept(Token))
    expected(tr("expected {0}", quote(Token)));
}

StringRef Scanner::takeWord() {
  StringRef Word = peek();
  if (Word.empty() || isSign(Word.front())) {
    expected(tr("expected a word"));
    return "";
  }
  accept(Word);
  return Word;
}

int64_t Scanner::takeInteger() {
  int64_t Value = 0;
  if (peek().getAsInteger(10, Value))
    expected(tr("expected an integer of at most 64 bits"));
  else
    takeWord();
  return Value;
}

std::string Scanner::takeString() {
  SourceLoc Start = here();
  std::string Value;
  if (!atString()) {
    expected(tr("expected a string"));
    return Value;
  }
  for (Rest = Rest.drop_front(); !Failed && !Rest.consume_front("\"");) {
    if (Rest.empty() || Rest.front() == '\n') {
      fail(Start, tr("this quote is not closed on its line"), Stage::Lex);
    } else if (Rest.consume_front("\\n")) {
      Value += '\n';
    } else if (!Rest.consume_front("\\") || Rest.starts_with("\\") || Rest.starts_with("\"")) {
      Value += Rest.front();
      Rest = Rest.drop_front();
    } else if (uint8_t Byte = 0;
               Rest.size() >= 2 && llvm::tryGetHexFromNibbles(Rest[0], Rest[1], Byte)) {
      Value += static_cast<char>(Byte);
      Rest = Rest.drop_front(2);
    } else {
      fail(here() - 1, tr("unknown escape; the escapes are {0}", "\\n \\\" \\\\ \\00 ... \\FF"),
           Stage::Lex);
    }
  }
  moveTo(here());
  return Value;
}

void Scanner::skipToken() {
  if (atString())
    takeString();
  else
    accept(peek());
}

void Scanner::fail(SourceLoc At, const Sentence &Problem, Stage From) {
  if (!std::exchange(Failed, true))
    Diags.error(SourceRange::at(At), Problem).From = From;
}

void Scanner::expected(const Sentence &Missing) {
  fail(here(),
       atEnd() ? tr("{0}, found the end of the file", Missing)
               : tr("{0}, found {1}", Missing, quote(peek())),
       Stage::Parse);
}

} // namespace setlan::core
