#include "Format/Style.h"
#include "SubsetL/SubsetL.h"

namespace setlan::subl {

using namespace syntax;

namespace {

class SubsetLStyle : public Style {
public:
  explicit SubsetLStyle(const Unit &U) : Style(U.Tokens, ";") {}

private:
  void arrange(Node *N) override {
    if (N->is(NodeKind::SetType)) {
      L.join(L.first(CollectionType(N).element()));
      L.join(L.last(N));
    } else if (N->is(NodeKind::Quantifier)) {
      sequence(N->Children);
    } else if (N->is(NodeKind::Function)) {
      value(FunctionDecl(N).body());
      keepSpaces(FunctionDecl(N).body());
    } else if (!N->is(NodeKind::Parameters)) { // Their node leaves out the brackets.
      Style::arrange(N);
    }
  }

  /// A program prints the body of a function as it is written, with one space for any blanks.
  void keepSpaces(Node *Body) {
    for (TokenNumber Next = L.first(Body) + 1; Next <= L.last(Body); ++Next) {
      L.Gaps[Next].HasSpace = L[Next - 1].Range.End < L[Next].Range.Begin;
      if (!L.Gaps[Next].HasSpace)
        L.breakAt(Next, Break::Never, 0);
    }
  }
};

} // namespace

Layout layOut(const Unit &U) { return SubsetLStyle(U).layOut(U.Root); }

} // namespace setlan::subl
