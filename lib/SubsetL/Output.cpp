#include "SubsetL/Output.h"

#include "SubsetL/SubsetL.h"

namespace setlan::subl {

using namespace core;

/// `Value` is a variable or a part of one.
static Node *printValue(Builder &B, Node *Value) {
  if (Value->Ty->is(TypeKind::Record))
    return B.block({B.print("["), printValue(B, B.field(B.clone(Value), 0)), B.print(", "),
                    printValue(B, B.field(Value, 1)), B.print("]")});
  if (!Value->Ty->is(TypeKind::Set))
    return B.print(Value);
  Variable *Element = B.variable("", Value->Ty->Element);
  Variable *HasBegun = B.variable("", B.Types.Bool);
  Node *Separator = B.ifThen(B.read(HasBegun), B.print(", "), B.assign(HasBegun, B.boolean(true)));
  Node *Loop = B.forEach(Element, Value, B.block({Separator, printValue(B, B.read(Element))}));
  return B.block({B.print("{"), Loop, B.print("}")}, HasBegun);
}

/// The source text, with one space for any white space and comments.
static std::string collapsedText(const syntax::Unit &U, SourceRange Range) {
  std::string Text;
  auto Next = llvm::partition_point(
      U.Tokens, [&](const syntax::Token &T) { return T.Range.Begin < Range.Begin; });
  for (SourceLoc End = Range.Begin; End < Range.End; End = Next++->Range.End)
    Text += ((Next->Range.Begin > End ? " " : "") + Next->Text).str();
  return Text;
}

Node *printDeclaration(Builder &B, const syntax::Unit &U, syntax::Node *N) {
  std::string Start = (N->Text + " : " + spellType(N->Sym->Ty) + " = ").str();
  B.at(N->loc());
  if (!N->is(syntax::NodeKind::Function))
    return B.block({B.print(Start), printValue(B, B.read(N->Sym->Var)), B.print("\n")});
  syntax::FunctionDecl Function = N;
  StringRef Parameter = Function.parameter().variable()->Text;
  return B.print(
      (Start + Parameter + " => " + collapsedText(U, Function.body()->Outer) + "\n").str());
}

} // namespace setlan::subl
