// Pattern matching on Core, so that a rewrite reads as the shape that it looks for:
//
//   Node *Set, *Element;
//   if (match(N, unionOf(bind(Set), literalOf(bind(Element)))))     // s ++ {x}
//
// A pattern is a function that says whether a node has its shape. Operands are matched from the
// left, so `readOf(V)` may follow `variable(V)`. What a failed match has bound means nothing.
#pragma once

#include "Core/Views.h"

namespace setlan::core::patterns {

bool match(Node *N, const auto &Pattern) { return Pattern(N); }

inline auto anything() {
  return [](Node *) { return true; };
}

/// Matches what `Pattern` does, and keeps the node in `Into`.
auto bind(Node *&Into, auto Pattern) {
  return [&Into, Pattern](Node *N) {
    Into = N;
    return Pattern(N);
  };
}

inline auto bind(Node *&Into) { return patterns::bind(Into, anything()); }

auto oneOf(auto... Patterns) {
  return [=](Node *N) { return (Patterns(N) || ...); };
}

/// The operation `Code`, whatever its operands.
inline auto any(Op Code) {
  return [=](Node *N) { return N->is(Code); };
}

/// The operation `Code`, with just these operands.
auto op(Op Code, auto... Operands) {
  return [=](Node *N) {
    if (!N->is(Code) || N->Operands.size() != sizeof...(Operands))
      return false;
    [[maybe_unused]] Node **Next = N->Operands.begin();
    return (Operands(*Next++) && ...);
  };
}

/// The same, with the two operands in either order.
auto commuted(Op Code, auto One, auto Other) {
  return oneOf(op(Code, One, Other), op(Code, Other, One));
}

inline auto constant(int64_t Value) {
  return [=](Node *N) { return N->is(Op::Int) && N->Integer == Value; };
}

/// A read of any variable, which is kept in `Into`.
inline auto variable(Variable *&Into) {
  return [&Into](Node *N) {
    Into = N->Var;
    return N->is(Op::Read);
  };
}

/// A read of the variable that `Var` holds when the match gets there.
inline auto readOf(Variable *const &Var) {
  return [&Var](Node *N) { return N->is(Op::Read) && N->Var == Var; };
}

inline auto nothing() { return op(Op::Block); }
auto assignment(auto Place, auto Value) { return op(Op::Assign, Place, Value); }
auto ifThen(auto Condition, auto Then) { return op(Op::If, Condition, Then, nothing()); }
auto whileLoop(auto Condition, auto Body) { return op(Op::Loop, nothing(), Condition, Body); }
auto notOf(auto Operand) { return op(Op::Not, Operand); }
auto converted(auto Operand) { return op(Op::Convert, Operand); }
auto sizeOf(auto Operand) { return op(Op::Size, Operand); }
auto literalOf(auto... Elements) { return op(Op::SetOf, Elements...); }
auto membership(auto Element, auto Set) { return op(Op::Contains, Element, Set); }
auto unionOf(auto Left, auto Right) { return op(Op::Union, Left, Right); }
auto differenceOf(auto Left, auto Right) { return op(Op::Difference, Left, Right); }

/// `Offset <+> Set`
auto shiftOf(auto Offset, auto Set) {
  return [=](Node *N) { return N->Applied == Op::Add && op(Op::Map, Offset, Set)(N); };
}

} // namespace setlan::core::patterns
