#include "Format/Style.h"
#include "Setlan/Setlan.h"

namespace setlan::stl {

using namespace syntax;

namespace {

class SetlanStyle : public Style {
public:
  explicit SetlanStyle(const Unit &U) : Style(U.Tokens, ";") {}

private:
  void arrange(Node *N) override {
    if (N->is(NodeKind::Program))
      return body(L.first(N), MainDecl(N).body());
    if (N->is(NodeKind::Repeat))
      return repeatLoop(N);
    Style::arrange(N);
    if (N->is(NodeKind::Block))
      declarations(N);
  }

  /// `using int a; set b; in` stays on one line if it fits.
  void declarations(Node *Block) {
    ArrayRef<Node *> All =
        Block->Children.take_while([](Node *Item) { return Item->is(NodeKind::Declaration); });
    if (All.empty())
      return;
    TokenNumber First = L.first(All.front());
    TokenNumber In = L.last(All.back()) + 2;
    L.newLine(First - 1);
    for (Node *Declared : All)
      L.breakAt(L.first(Declared), Break::Together, First);
    L.breakAt(First, Break::UnlessFits, In);
    L.breakAt(In, Break::Together, First);
    L.indent(First, In - 1);
  }

  void repeatLoop(RepeatLoop Loop) {
    TokenNumber First = L.first(Loop.beforeTest());
    TokenNumber While = L.first(Loop.condition()) - 1;
    body(First - 1, Loop.beforeTest());
    if (hasBraces(Loop.beforeTest())) {
      L.sameLine(While);
    } else {
      L.Gaps[First].Other = L.last(Loop.condition());
      L.breakAt(While, Break::Together, First);
    }
    heading(Loop.condition());
    if (Loop.afterTest())
      body(While, Loop.afterTest());
  }
};

} // namespace

Layout layOut(const Unit &U) { return SetlanStyle(U).layOut(U.Root); }

} // namespace setlan::stl
