// Recursive descent for the grammar that Sapphire and SUPERCOOL share: types, expressions and
// simple statements. Each dialect adds its blocks and its compound statements.
#pragma once

#include "Syntax/Parser.h"

namespace setlan::sapphire {

class CommonParser : protected syntax::Parser {
protected:
  using Node = syntax::Node;

  CommonParser(syntax::ParsedUnit &U, std::vector<syntax::Token> Tokens);

  /// The body of a function, with the words or braces around it.
  virtual Node *parseFunctionBody(const syntax::Token &Def) = 0;
  /// Whether the statement before the next token is over.
  virtual bool atStatementEnd() const = 0;

  /// Any statement that has no other inside it, or a function.
  Node *parseSimpleStatement();
  bool atType() const;
  /// `name "in" expression`, for a `for`.
  SmallVector<Node *> parseLoopHeader();
  SmallVector<Node *> parsePatterns();

private:
  // ParseTypes.cpp
  Node *parseType();
  Node *parseTypeInBraces();
  Node *parseFields(syntax::NodeKind Kind, SourceLoc Begin);
  Node *parseSignature(bool IsNested);
  Node *parseTypeDeclaration();

  // Parser.cpp
  Node *parseFunction();
  Node *parseDeclaration();
  Node *parseSizes();
  Node *parseInputOutput(syntax::NodeKind Kind);
  Node *parseAssignmentOrCall();
  Node *parseOperand() override;
  Node *parseSuffixes(Node *Operand);
  bool atLeftArrow() const;
};

} // namespace setlan::sapphire
