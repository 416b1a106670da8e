#include "Syntax/Lexer.h"

#include "Basic/Characters.h"
#include "Basic/Encoding.h"
#include "Syntax/Characters.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/SaveAndRestore.h"
#include "llvm/Support/raw_ostream.h"

namespace setlan::syntax {

static constexpr Sign CommonSigns[] = {
    {"(", "LPAREN"}, {")", "RPAREN"}, {"{", "LCURLY"}, {"}", "RCURLY"}, {",", "COMMA"}};

static bool isOneCharacter(StringRef Text) {
  if (Text.empty())
    return false;
  takeCharacter(Text);
  return Text.empty();
}

namespace {

class Lexer {
public:
  Lexer(const SourceFile &File, const LexicalRules &Rules, Diagnostics &Diags,
        llvm::StringSaver &Strings)
      : File(File), Rules(Rules), Diags(Diags), Strings(Strings), Rest(File.Text) {}

  std::vector<Token> run() {
    for (skipBlanks(); !Rest.empty() && !Diags.isFull(); skipBlanks()) {
      Start = here();
      if (!lexComment() && !lexQuoted() && !lexSign() && !lexNumber() && !lexWord())
        lexStray();
    }
    Start = Tokens.empty() ? File.Start : Tokens.back().Range.End;
    Tokens.push_back({TokenKind::End, true, SourceRange::at(Start), ""});
    return std::move(Tokens);
  }

private:
  SourceLoc here() const { return File.Start + (File.Text.size() - Rest.size()); }
  SourceRange sinceStart() const { return {Start, here()}; }
  StringRef spelling() const {
    return StringRef(File.Text).slice(Start - File.Start, here() - File.Start);
  }
  StringRef restOfLine() const { return Rest.split('\n').first; }

  char32_t peekCharacter() const {
    StringRef Copy = Rest;
    return Copy.empty() ? 0 : takeCharacter(Copy);
  }

  bool add(TokenKind Kind, StringRef Text) {
    Tokens.push_back({Kind, AtLineStart, sinceStart(), Text});
    AtLineStart = false;
    return true;
  }

  /// Reports the text since `Start`, and makes an `Invalid` token of it.
  bool reject(SourceRange Where, const Sentence &Why) {
    Diags.error(Where, Why);
    return add(TokenKind::Invalid, spelling());
  }

  /// Whether a backslash is next, with nothing but a comment after it on its line.
  bool atContinuation() const {
    if (!Rules.HasContinuations || !Rest.starts_with("\\"))
      return false;
    StringRef After = dropBlanks(restOfLine().drop_front());
    return After.empty() || After.starts_with(Rules.Comment);
  }

  void skipBlanks() {
    while (true) {
      Rest = dropBlanks(Rest);
      if (atContinuation())
        Rest = Rest.split('\n').second;
      else if (Rest.consume_front("\n"))
        AtLineStart = true;
      else
        return;
    }
  }

  /// Whether the comment that is next was surely meant as in `x--`, `--x;` or `x--1`.
  bool looksLikeMinuses() const {
    StringRef After = restOfLine().rtrim();
    if (!After.consume_front("--"))
      return false;
    bool TouchesName = !Tokens.empty() && Tokens.back().Range.End == here() &&
                       (Tokens.back().is(TokenKind::Identifier) || Tokens.back().is("]"));
    if (TouchesName)
      return After.empty() || After[0] == ';' || After[0] == ')' || llvm::isDigit(After[0]);
    return After.consume_back(";") && !After.empty() && llvm::all_of(After, llvm::isAlnum);
  }

  bool lexComment() {
    if (!Rest.starts_with(Rules.Comment))
      return false;
    if (looksLikeMinuses())
      Diags.warning(Warning::MinusComment, {Start, Start + 2},
                    tr("'--' starts a comment; it does not subtract"));
    Rest = Rest.drop_front(restOfLine().size());
    return true;
  }

  bool hasSign(StringRef Spelling) const {
    return llvm::any_of(Rules.Signs, [&](const Sign &S) { return S.Spelling == Spelling; });
  }

  bool lexSign() {
    StringRef Longest;
    for (ArrayRef<Sign> Signs : {ArrayRef(CommonSigns), ArrayRef(Rules.Signs)})
      for (const Sign &S : Signs)
        if (S.Spelling.front() == Rest.front() && S.Spelling.size() > Longest.size() &&
            Rest.starts_with(S.Spelling))
          Longest = S.Spelling;
    Rest = Rest.drop_front(Longest.size());
    return !Longest.empty() && add(TokenKind::Punctuation, Longest);
  }

  bool isNameCharacter(char32_t C) const {
    return C < 0x80 ? llvm::isAlnum(static_cast<char>(C)) || C == '_' ||
                          (Rules.HasMathNames && C == '\'')
                    : isForeignLetter(C);
  }

  void skipName() {
    while (isNameCharacter(peekCharacter()))
      takeCharacter(Rest);
  }

  bool skipDigits() {
    size_t Before = Rest.size();
    Rest = Rest.drop_while(llvm::isDigit);
    return Rest.size() < Before;
  }

  /// Skips `Mark`, an optional sign if `Signed`, and digits; or nothing.
  bool skipNumberPart(StringRef Mark, bool Signed) {
    StringRef Before = Rest;
    if (Rest.consume_front_insensitive(Mark)) {
      if (Signed && !Rest.consume_front("+"))
        Rest.consume_front("-");
      if (skipDigits())
        return true;
    }
    Rest = Before;
    return false;
  }

  bool lexNumber() {
    if (!skipDigits())
      return false;
    // Where a point ends a statement, it is never part of a number.
    bool HasFraction = (Rules.HasFloats || !hasSign(".")) && skipNumberPart(".", false);
    bool HasExponent = Rules.HasFloats && skipNumberPart("e", true);
    if (HasFraction && !Rules.HasFloats)
      return reject(sinceStart(), tr("this language has only whole numbers"));
    if (!isNameCharacter(peekCharacter()))
      return add(HasFraction || HasExponent ? TokenKind::Float : TokenKind::Integer, spelling());
    if (Rules.HasMathNames)
      return lexWord();
    skipName();
    return reject(sinceStart(), tr("{0} is not a number, and a name cannot start with a digit",
                                   quote(spelling())));
  }

  bool lexWord() {
    if (!isNameCharacter(peekCharacter()))
      return false;
    skipName();
    StringRef Word = spelling();
    if (!llvm::isASCII(Word) && AccentedNames.insert(Word).second)
      Diags.error(sinceStart(), tr("{0} has an accented or non-English letter; names use only "
                                   "ASCII letters, digits and '_'",
                                   quote(Word)));
    return add(llvm::is_contained(Rules.Keywords, Word) ? TokenKind::Keyword
                                                        : TokenKind::Identifier,
               Word);
  }

  void lexEscape(std::string &Value) {
    SourceLoc Backslash = here() - 1;
    if (Rest.empty() || Rest.front() == '\n')
      return;
    char32_t Letter = takeCharacter(Rest);
    if (Letter >= 0x80 || !Rules.Escapes.contains(static_cast<char>(Letter))) {
      auto Known = llvm::map_range(Rules.Escapes, [](char C) { return std::string{'\\', C}; });
      Diags.error({Backslash, here()},
                  tr("unknown escape; the escapes are {0}", llvm::join(Known, " ")));
    }
    constexpr llvm::StringLiteral Letters = "ntr0";
    size_t Control = Letter < 0x80 ? Letters.find(static_cast<char>(Letter)) : StringRef::npos;
    appendCharacter(Value, Control == StringRef::npos ? Letter : U"\n\t\r\0"[Control]);
  }

  /// Reads up to a closing quote, and returns whether there was one.
  bool lexQuotedValue(char32_t Quote, std::string &Value) {
    while (!Rest.empty() && Rest.front() != '\n') {
      SourceLoc At = here();
      char32_t C = takeCharacter(Rest);
      if (C == Quote)
        return true;
      if (C == '\\') {
        lexEscape(Value);
        continue;
      }
      if (isControl(C))
        Diags.error({At, here()}, tr("{0} cannot stand between quotes", describeCharacter(C)));
      appendCharacter(Value, C);
    }
    return false;
  }

  bool lexQuoted() {
    bool IsCharacter = Rules.HasCharacters && Rest.starts_with("'");
    if (!IsCharacter && !Rest.starts_with("\""))
      return false;
    std::string Value;
    if (!lexQuotedValue(takeCharacter(Rest), Value))
      return reject({Start, Start + 1}, tr("this quote is not closed on its line"));
    if (!IsCharacter && !Rules.HasStrings)
      return reject(sinceStart(), Sentence(Rules.NoStrings));
    if (IsCharacter && !isOneCharacter(Value))
      return reject(sinceStart(), tr("single quotes hold exactly one character"));
    return add(IsCharacter ? TokenKind::Character : TokenKind::String, Strings.save(Value));
  }

  void lexStray() {
    char32_t C = takeCharacter(Rest);
    while (peekCharacter() == C)
      takeCharacter(Rest);
    if (isZeroWidth(C)) {
      Diags.error(sinceStart(), tr("{0} is not an ordinary space", describeCharacter(C)))
          .replace(sinceStart(), " ");
      return;
    }
    reject(sinceStart(), tr("unexpected character {0}", describeCharacter(C)));
  }

  const SourceFile &File;
  const LexicalRules &Rules;
  Diagnostics &Diags;
  llvm::StringSaver &Strings;
  StringRef Rest;
  SourceLoc Start = 0;
  bool AtLineStart = true;
  std::vector<Token> Tokens;
  llvm::StringSet<> AccentedNames;
};

} // namespace

std::vector<Token> lex(const SourceFile &File, const LexicalRules &Rules, Diagnostics &Diags,
                       llvm::StringSaver &Strings) {
  llvm::SaveAndRestore Reporter(Diags.CurrentStage, Stage::Lex);
  return Lexer(File, Rules, Diags, Strings).run();
}

StringRef marginAt(const SourceManager &Sources, SourceLoc Loc) {
  Position At = Sources.position(Loc);
  StringRef Line =
      StringRef(At.File->Text).substr(At.File->LineStarts[At.Line - 1] - At.File->Start);
  return Line.drop_back(dropBlanks(Line).size());
}

unsigned indentationAt(const SourceManager &Sources, SourceLoc Loc) {
  constexpr unsigned TabStop = 8;
  unsigned Width = 0;
  for (StringRef Blanks = marginAt(Sources, Loc); !Blanks.empty();)
    Width += takeCharacter(Blanks) == '\t' ? TabStop - Width % TabStop : 1;
  return Width;
}

std::string nameOf(const Token &T, const LexicalRules &Rules) {
  if (T.is(TokenKind::Keyword))
    return T.Text.upper();
  for (ArrayRef<Sign> Signs : {ArrayRef(CommonSigns), ArrayRef(Rules.Signs)})
    for (const Sign &S : Signs)
      if (T.is(S.Spelling))
        return S.Name.str();
  switch (T.Kind) {
  case TokenKind::Identifier:
    return "IDENTIFIER";
  case TokenKind::Integer:
    return "INTEGER";
  case TokenKind::Float:
    return "FLOAT";
  case TokenKind::String:
    return "STRING";
  case TokenKind::Character:
    return "CHARACTER";
  case TokenKind::Invalid:
    return "INVALID";
  case TokenKind::Keyword:
  case TokenKind::Punctuation:
  case TokenKind::End:
    break;
  }
  llvm_unreachable("a token that the lexer's table does not have");
}

void dumpTokens(ArrayRef<Token> Tokens, const LexicalRules &Rules, const SourceManager &Sources,
                raw_ostream &Out) {
  for (const Token &T : Tokens.drop_back()) {
    Position At = Sources.position(T.Range.Begin);
    Out << "token " << nameOf(T, Rules) << " value (" << Sources.text(T.Range) << ") at line "
        << At.Line << ", column " << At.Column << "\n";
  }
}

} // namespace setlan::syntax
