// A set that need not be built in order to be counted, searched or gone through:
// a range, a product of streams, or a set that is built already.
#pragma once

#include "Core/Builder.h"

namespace setlan::subl {

class Stream {
public:
  /// The nodes are stable, as `Sequence::stabilize` makes them.
  static Stream built(core::Builder &B, const core::Node *Set);
  static Stream range(core::Builder &B, const core::Node *Low, const core::Node *High);
  static Stream product(core::Builder &B, Stream Left, Stream Right);

  bool isBuilt() const { return First && !Last; }

  /// The sets and bounds that this is made of. They are how a stream is passed to a
  /// function, or returned from one.
  SmallVector<core::Node *> parts() const;
  /// A stream like this one, made of other parts of the same types.
  Stream withParts(ArrayRef<core::Node *> Parts) const;
  /// Equal for two streams of one type that are put together in the same way.
  std::string shape() const;

  core::Node *build() const;
  core::Node *size() const;
  /// `Value` is stable.
  core::Node *contains(const core::Node *Value) const;

  /// Runs `Body` with `Var` as each element in turn. A body that breaks sets
  /// `Stop` first, so that the loops of a product all end.
  core::Node *forEach(core::Variable *Var, core::Node *Body, core::Variable *Stop = nullptr) const;

private:
  Stream(core::Builder &B, const core::Type *Element) : B(&B), Element(Element) {}

  core::Builder *B;
  const core::Type *Element;
  /// A built set; or the bounds of a range; or neither.
  const core::Node *First = nullptr;
  const core::Node *Last = nullptr;
  std::vector<Stream> Factors;
};

/// `Loop`, followed by leaving the loop around it if `Stop` is given and set.
core::Node *thenBreakIf(core::Builder &B, core::Node *Loop, core::Variable *Stop);

} // namespace setlan::subl
