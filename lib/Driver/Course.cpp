#include "Driver/Course.h"

#include "Basic/Encoding.h"
#include "Basic/ErrorLimit.h"
#include "Basic/Translate.h"
#include "Syntax/Characters.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

#include <set>

namespace setlan::driver {

using llvm::formatv;
using syntax::Token;
using syntax::TokenKind;

/// Our lexer says what is wrong with a word. The handouts know only characters that start no token.
static std::set<SourceLoc> findUnexpectedCharacters(const syntax::Unit &U) {
  std::set<SourceLoc> Found;
  auto AddEach = [&](SourceRange Range, auto IsUnexpected) {
    for (StringRef Rest = U.Sources.text(Range); !Rest.empty();) {
      SourceLoc At = Range.End - Rest.size();
      if (IsUnexpected(takeCharacter(Rest)))
        Found.insert(At);
    }
  };
  for (const Diagnostic &D : U.Diags.asReported()) {
    StringRef Text = U.Sources.text(D.Range);
    if (llvm::isDigit(Text.front())) // `1.5` or `2x`
      Found.insert(D.Range.Begin + Text.take_while(llvm::isDigit).size());
    else if (Text.front() == '\\') // An unknown escape.
      Found.insert(D.Range.Begin);
    else
      AddEach(D.Range, [](char32_t C) { return C >= 0x80 || (!llvm::isAlnum(C) && C != '_'); });
  }
  // A name with a foreign letter has been reported only where it first stands.
  for (const Token &T : U.Tokens)
    if (T.is(TokenKind::Identifier))
      AddEach(T.Range, [](char32_t C) { return C >= 0x80; });
  return Found;
}

static std::string lexicalErrors(const syntax::Unit &U, const SourceFile &File) {
  std::string Errors;
  for (SourceLoc Loc : findUnexpectedCharacters(U)) {
    StringRef Rest = StringRef(File.Text).substr(Loc - File.Start);
    char32_t Character = takeCharacter(Rest);
    std::string Shown;
    if (syntax::isControl(Character))
      Shown = formatv("U+{0:X-4}", static_cast<uint32_t>(Character));
    else
      appendCharacter(Shown, Character);
    Position At = U.Sources.position(Loc);
    Errors += formatv("Error: Se encontró un caracter inesperado \"{0}\" en la Línea {1}, "
                      "Columna {2}.\n",
                      Shown, At.Line, At.Column);
  }
  return Errors;
}

/// The grammar has a string only as a whole item of `print`. Our parser takes one for any operand,
/// so that the checker can explain it. Returns the token at which the grammar would have stopped.
static const Token *findMisplacedString(ArrayRef<Token> Tokens) {
  bool IsInPrint = false;
  bool StartsItem = false;
  int OpenBrackets = 0;
  for (auto [T, Next] : llvm::zip(Tokens, Tokens.drop_front())) {
    if (T.is(TokenKind::String) && !StartsItem)
      return &T;
    if (T.is(TokenKind::String) && !Next.isOneOf({",", ";", "else", "while"}) &&
        !Next.is(TokenKind::End))
      return &Next;
    if (T.isOneOf({"print", "println"})) {
      IsInPrint = true;
      OpenBrackets = 0;
    } else if (T.isOneOf({";", "else", "while"})) {
      IsInPrint = false;
    } else if (T.isOneOf({"(", "{"})) {
      ++OpenBrackets;
    } else if (T.isOneOf({")", "}"})) {
      --OpenBrackets;
    }
    StartsItem = IsInPrint && OpenBrackets == 0 && T.isOneOf({"print", "println", ","});
  }
  return nullptr;
}

/// The first token that no program can continue with, or null.
static const Token *findUnexpectedToken(const syntax::Unit &U) {
  if (U.Tokens.front().is(TokenKind::End))
    return &U.Tokens.front();
  const Token *String = findMisplacedString(U.Tokens);
  const Token *Other = U.SyntaxErrors.empty() ? nullptr : &U.SyntaxErrors.front().Found;
  return String && (!Other || String->Range.Begin < Other->Range.Begin) ? String : Other;
}

static std::string syntaxError(const syntax::Unit &U, const Token &Found) {
  Position At = U.Sources.position(Found.Range.Begin);
  StringRef Text = Found.is(TokenKind::End) ? "EOF" : U.Sources.text(Found.Range);
  return formatv("ERROR: unexpected token '{0}' at line {1}, column {2}\n", Text, At.Line,
                 At.Column);
}

static std::string errorsInOurWords(const syntax::Unit &U) {
  std::string Errors;
  for (const Diagnostic &D : U.Diags.sorted()) {
    Position At = U.Sources.position(D.Range.Begin);
    Errors += formatv("Error en línea {0}, columna {1}: {2}\n", At.Line, At.Column, D.Message);
  }
  return Errors;
}

static void printTokens(const syntax::Unit &U, raw_ostream &Out) {
  for (const Token &T : ArrayRef(U.Tokens).drop_back()) {
    Position At = U.Sources.position(T.Range.Begin);
    Out << formatv("token {0,-13} value ({1}) at line {2}, column {3}\n",
                   syntax::nameOf(T, U.Lang.Rules()), U.Sources.text(T.Range), At.Line, At.Column);
  }
}

/// A block that declares nothing is no scope.
static void printScope(const syntax::Scope &S, const syntax::Language &Lang, unsigned Indent,
                       raw_ostream &Out) {
  bool IsShown = !S.Symbols.empty();
  unsigned Inside = IsShown ? Indent + 2 : Indent;
  if (IsShown)
    Out.indent(Indent) << "SCOPE\n";
  for (const auto &[Name, Sym] : S.Symbols)
    Out.indent(Inside) << formatv("Variable: {0} | Type: {1,-4} | Value: {2}\n", Name,
                                  Lang.SpellType(Sym->Ty), Lang.SpellDefault(Sym->Ty));
  for (const syntax::Scope *Child : S.Children)
    printScope(*Child, Lang, Inside, Out);
  if (IsShown)
    Out.indent(Indent) << "END_SCOPE\n";
}

CourseAnswer analyzeForCourse(syntax::Unit &U, const SourceFile &File, const Options &Opts) {
  setMessageLanguage("es");
  ErrorLimit = 10'000; // The handouts ask for all.
  U.Diags.IgnoresWarnings = true;
  bool Checks = Opts.DumpsSymbols || !Opts.dumpsAnything();
  std::string Dumps;
  llvm::raw_string_ostream Out(Dumps);

  syntax::lex(U, File);
  if (U.Diags.hasErrors())
    return {lexicalErrors(U, File), /*IsRejection=*/true};
  if (Opts.DumpsTokens)
    printTokens(U, Out);

  if (Checks || Opts.DumpsTree) {
    syntax::parse(U);
    if (const Token *Found = findUnexpectedToken(U))
      return {syntaxError(U, *Found), /*IsRejection=*/true};
  }
  if (Opts.DumpsTree && !U.Diags.hasErrors())
    syntax::dumpTree(U.Root, Out);

  if (Checks && !U.Diags.hasErrors())
    syntax::check(U); // A repair would put one guess in the place of several errors.
  // The parser may have met one of our limits, too.
  if (U.Diags.hasErrors())
    return {errorsInOurWords(U), /*IsRejection=*/true};
  if (Opts.DumpsSymbols)
    printScope(U.Scopes.front(), U.Lang, 0, Out << "Symbol Table\n\n");
  return {Dumps, /*IsRejection=*/false};
}

} // namespace setlan::driver
