#include "Format/Style.h"
#include "PLen/PLen.h"

namespace setlan::plen {

using namespace syntax;

namespace {

class PLenStyle : public Style {
public:
  explicit PLenStyle(const Unit &U) : Style(U.Tokens, ".") {}

private:
  void arrange(Node *N) override {
    if (N->is(NodeKind::ArrayType)) {
      L.join(L.first(N) + 1);
      L.join(L.first(N) + 2);
    } else if (N->is(NodeKind::Arguments)) {
      L.join(L.first(N));
    } else if (N->is(NodeKind::RecordType)) {
      braces(N);
    }
    Style::arrange(N);
  }
};

} // namespace

Layout layOut(const Unit &U) { return PLenStyle(U).layOut(U.Root); }

} // namespace setlan::plen
