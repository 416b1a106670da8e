// A view gives names to the operands of an operation, so that a pass can say
// `Loop.body()`. Each name is a reference, through which the operand can be replaced.
#pragma once

#include "Core/Program.h"

namespace setlan::core {

class View {
public:
  View(const Node *N) : N(N) {}

  const Node *node() const { return N; }
  const Node *operator->() const { return N; }

protected:
  MutableArrayRef<Node *> operands() const { return N->Operands; }
  Node *&at(size_t Index) const { return N->Operands[Index]; }

private:
  const Node *N;
};

/// Any operation with one operand.
struct UnaryOp : View {
  using View::View;
  Node *&operand() const { return at(0); }
};

/// Any operation with two operands that play alike parts.
struct BinaryOp : View {
  using View::View;
  Node *&left() const { return at(0); }
  Node *&right() const { return at(1); }
};

/// A Field, an Index or a Guard.
struct PartOp : View {
  using View::View;
  Node *&whole() const { return at(0); }
  /// Of an Index only.
  Node *&index() const { return at(1); }
};

/// An Assign or an Append.
struct AssignOp : View {
  using View::View;
  Node *&place() const { return at(0); }
  Node *&value() const { return at(1); }
};

struct BlockOp : View {
  using View::View;
  /// Its value is the block's. An empty block has none.
  Node *&last() const { return operands().back(); }
  MutableArrayRef<Node *> beforeLast() const { return operands().drop_back(); }
};

struct IfOp : View {
  using View::View;
  Node *&condition() const { return at(0); }
  Node *&thenArm() const { return at(1); }
  Node *&elseArm() const { return at(2); }
};

/// A Loop, a ForEach or a ForRange.
struct AnyLoop : View {
  using View::View;
  Node *&body() const { return operands().back(); }
  /// What is evaluated once, before the first round.
  MutableArrayRef<Node *> head() const {
    return node()->is(Op::Loop) ? MutableArrayRef<Node *>() : operands().drop_back();
  }
};

struct LoopOp : AnyLoop {
  using AnyLoop::AnyLoop;
  Node *&beforeTest() const { return at(0); }
  Node *&condition() const { return at(1); }
};

struct ForEachOp : AnyLoop {
  using AnyLoop::AnyLoop;
  Node *&collection() const { return at(0); }
};

struct ForRangeOp : AnyLoop {
  using AnyLoop::AnyLoop;
  Node *&first() const { return at(0); }
  Node *&last() const { return at(1); }
};

/// A Call or a CallValue.
struct CallOp : View {
  using View::View;
  /// Of a CallValue only.
  Node *&function() const { return at(0); }
  MutableArrayRef<Node *> arguments() const {
    return operands().drop_front(node()->Callee ? 0 : 1);
  }
};

struct MatchingOp : View {
  using View::View;
  Node *&set() const { return at(0); }
  Node *&key() const { return at(1); }
};

struct RepeatOp : View {
  using View::View;
  Node *&count() const { return at(0); }
  Node *&value() const { return at(1); }
};

struct ContainsOp : View {
  using View::View;
  Node *&element() const { return at(0); }
  Node *&set() const { return at(1); }
};

/// A Map or a CheckMap.
struct MapOp : View {
  using View::View;
  Node *&number() const { return at(0); }
  Node *&set() const { return at(1); }
};

/// An Insert or an Erase.
struct UpdateOp : View {
  using View::View;
  Node *&set() const { return at(0); }
  MutableArrayRef<Node *> elements() const { return operands().drop_front(); }
};

struct UniteShiftedOp : View {
  using View::View;
  Node *&set() const { return at(0); }
  Node *&offset() const { return at(1); }
  Node *&shifted() const { return at(2); }
};

struct WithRangeOp : View {
  using View::View;
  Node *&set() const { return at(0); }
  Node *&first() const { return at(1); }
  Node *&last() const { return at(2); }
  Node *&step() const { return at(3); }
};

struct SkipAlikeOp : View {
  using View::View;
  Node *&set() const { return at(0); }
  Node *&from() const { return at(1); }
  Node *&limit() const { return at(2); }
};

struct HasShiftedOp : View {
  using View::View;
  Node *&element() const { return at(0); }
  Node *&offset() const { return at(1); }
  Node *&set() const { return at(2); }
};

} // namespace setlan::core
