// A view gives names to the operands of an operation, so that a pass can say
// `Loop.body()`. Each name is a reference, through which the operand can be replaced.
// `fits` says which nodes a view is for, and making it of any other is a failed assertion.
#pragma once

#include "Core/Program.h"

namespace setlan::core {

class View {
public:
  const Node *node() const { return N; }
  const Node *operator->() const { return N; }

protected:
  View(const Node *N, [[maybe_unused]] bool Fits) : N(N) {
    assert(Fits && "a view of the wrong kind of node");
  }

  MutableArrayRef<Node *> operands() const { return N->Operands; }
  Node *&at(size_t Index) const { return N->Operands[Index]; }

private:
  const Node *N;
};

/// A view of the listed operations.
template <Op... Codes> struct ViewOf : View {
  ViewOf(const Node *N) : View(N, fits(N)) {}
  static bool fits(const Node *N) { return (N->is(Codes) || ...); }
};

/// Any operation with one operand.
struct UnaryOp : View {
  UnaryOp(const Node *N) : View(N, fits(N)) {}
  static bool fits(const Node *N) { return N->Operands.size() == 1 && !N->is(Op::Block); }
  Node *&operand() const { return at(0); }
};

/// Any operation that computes a value from two operands.
struct BinaryOp : View {
  BinaryOp(const Node *N) : View(N, fits(N)) {}
  static bool fits(const Node *N) {
    return N->Operands.size() == 2 &&
           (N->role() == Role::Computes || N->role() == Role::ShortCircuits);
  }
  Node *&left() const { return at(0); }
  Node *&right() const { return at(1); }
};

struct PartOp : ViewOf<Op::Field, Op::Index, Op::Guard> {
  using ViewOf::ViewOf;
  Node *&whole() const { return at(0); }
  Node *&index() const {
    assert(node()->is(Op::Index));
    return at(1);
  }
};

/// Any operation that changes a place.
struct PlaceOp : View {
  PlaceOp(const Node *N) : View(N, fits(N)) {}
  static bool fits(const Node *N) { return N->role() == Role::ChangesPlace; }
  Node *&place() const { return at(0); }
  MutableArrayRef<Node *> others() const { return operands().drop_front(); }
};

struct AssignOp : ViewOf<Op::Assign, Op::Append> {
  using ViewOf::ViewOf;
  Node *&place() const { return at(0); }
  Node *&value() const { return at(1); }
};

struct BlockOp : ViewOf<Op::Block> {
  using ViewOf::ViewOf;
  /// Its value is the block's. An empty block has none.
  Node *&last() const { return operands().back(); }
};

struct IfOp : ViewOf<Op::If> {
  using ViewOf::ViewOf;
  Node *&condition() const { return at(0); }
  Node *&thenArm() const { return at(1); }
  Node *&elseArm() const { return at(2); }
};

struct AnyLoop : ViewOf<Op::Loop, Op::ForEach, Op::ForRange> {
  using ViewOf::ViewOf;
  Node *&body() const { return operands().back(); }
  /// What is evaluated once, before the first round.
  MutableArrayRef<Node *> head() const {
    return node()->is(Op::Loop) ? MutableArrayRef<Node *>() : operands().drop_back();
  }
  /// What is evaluated in each round.
  MutableArrayRef<Node *> round() const { return operands().drop_front(head().size()); }
};

struct LoopOp : ViewOf<Op::Loop> {
  using ViewOf::ViewOf;
  Node *&beforeTest() const { return at(0); }
  Node *&condition() const { return at(1); }
  Node *&body() const { return at(2); }
};

struct ForEachOp : ViewOf<Op::ForEach> {
  using ViewOf::ViewOf;
  Node *&collection() const { return at(0); }
  Node *&body() const { return at(1); }
  MutableArrayRef<Node *> head() const { return operands().drop_back(); }
};

struct ForRangeOp : ViewOf<Op::ForRange> {
  using ViewOf::ViewOf;
  Node *&first() const { return at(0); }
  Node *&last() const { return at(1); }
  Node *&body() const { return at(2); }
  MutableArrayRef<Node *> head() const { return operands().drop_back(); }
};

struct CallOp : ViewOf<Op::Call, Op::CallValue> {
  using ViewOf::ViewOf;
  Node *&function() const {
    assert(node()->is(Op::CallValue));
    return at(0);
  }
  MutableArrayRef<Node *> arguments() const {
    return operands().drop_front(node()->is(Op::CallValue) ? 1 : 0);
  }
};

struct MatchingOp : ViewOf<Op::Matching> {
  using ViewOf::ViewOf;
  Node *&set() const { return at(0); }
  Node *&key() const { return at(1); }
};

struct RepeatOp : ViewOf<Op::Repeat> {
  using ViewOf::ViewOf;
  Node *&count() const { return at(0); }
  Node *&value() const { return at(1); }
};

struct ContainsOp : ViewOf<Op::Contains> {
  using ViewOf::ViewOf;
  Node *&element() const { return at(0); }
  Node *&set() const { return at(1); }
};

struct MapOp : ViewOf<Op::Map> {
  using ViewOf::ViewOf;
  Node *&number() const { return at(0); }
  Node *&set() const { return at(1); }
};

struct UpdateOp : ViewOf<Op::Insert, Op::Erase> {
  using ViewOf::ViewOf;
  Node *&set() const { return at(0); }
  MutableArrayRef<Node *> elements() const { return operands().drop_front(); }
};

struct UniteShiftedOp : ViewOf<Op::UniteShifted> {
  using ViewOf::ViewOf;
  Node *&set() const { return at(0); }
  Node *&offset() const { return at(1); }
  Node *&shifted() const { return at(2); }
};

struct WithRangeOp : ViewOf<Op::WithRange> {
  using ViewOf::ViewOf;
  Node *&set() const { return at(0); }
  Node *&first() const { return at(1); }
  Node *&last() const { return at(2); }
  Node *&step() const { return at(3); }
};

} // namespace setlan::core
