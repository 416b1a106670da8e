// What each operation takes and gives, as Ops.def states it.
#pragma once

#include "Core/Program.h"

#include "llvm/ADT/BitmaskEnum.h"

namespace setlan::core {

/// What a node holds besides its operands. Each stands for a member of `Node`.
enum class Detail : uint32_t {
  None = 0,
  OwnType = 1 << 0,     ///< `Ty` is written out, and is what `T` stands for.
  Var = 1 << 1,         ///< `Var`, whose type is what `T` stands for.
  LoopVar = 1 << 2,     ///< The same, and the node declares it.
  Callee = 1 << 3,      ///< `Callee`, whose type is what `T` stands for.
  Locals = 1 << 4,      ///< `Locals`
  Integer = 1 << 5,     ///< `Integer`
  Real = 1 << 6,        ///< `Real`
  Text = 1 << 7,        ///< `Text`
  FieldName = 1 << 8,   ///< `FieldIndex`
  Message = 1 << 9,     ///< `OnFailure`
  Words = 1 << 10,      ///< `Words`
  Arithmetic = 1 << 11, ///< `Applied`: add, sub, mul, floor-div or floor-mod.
  Algebra = 1 << 12,    ///< `Applied`: union, intersection or difference.
  Checking = 1 << 13,   ///< `CannotFail`
  Direction = 1 << 14,  ///< `IsDownward`
  Coldness = 1 << 15,   ///< `IsCold`
  Sharing = 1 << 16,    ///< `IsUnshared`
  LLVM_MARK_AS_BITMASK_ENUM(Sharing),
};
LLVM_ENABLE_BITMASK_ENUMS_IN_NAMESPACE();

/// The type of an operand or a result. `T` and `U` stand for any one type each.
enum class Pattern : uint8_t {
  Unit,
  Bool,
  I32,
  I64,
  Big,
  F64,
  String,
  IntSet,
  BigSet,
  Word, ///< i32 or i64.
  Any,
  T,
  U,
  SetOfT,
  ArrayOfT,
  CollectionOfT, ///< A set or an array.
  ElementOfT,
  FieldOfT,    ///< The field that the node names.
  ResultOfT,   ///< Of a function.
  PartsOfT,    ///< An operand for each field of a record, or parameter of a function.
  ProductOfTU, ///< A set of pairs of their elements.
  Returned,    ///< The result of the function that the node is in.
  LastOperand, ///< Unit if there is none.
  Many,        ///< The pattern before this may stand any number of times, or not at all.
};

/// The sorts of types. Every type is of exactly one.
enum Sorts : uint16_t {
  IsUnit = 1 << 0,
  IsBool = 1 << 1,
  IsI32 = 1 << 2,
  IsI64 = 1 << 3,
  IsBig = 1 << 4,
  IsF64 = 1 << 5,
  IsChar = 1 << 6,
  IsEnum = 1 << 7,
  IsSubrange = 1 << 8,
  IsString = 1 << 9,
  IsOtherArray = 1 << 10,
  IsIntSet = 1 << 11,
  IsOtherSet = 1 << 12,
  IsRecord = 1 << 13,
  IsUnion = 1 << 14,
  IsFunction = 1 << 15,

  IsWhole = IsI32 | IsI64 | IsBig,
  IsArray = IsString | IsOtherArray,
  IsSet = IsIntSet | IsOtherSet,
  IsOrdered = IsWhole | IsF64 | IsChar | IsEnum | IsSubrange | IsString,
  IsAny = 0xFFFF,
};

Sorts sortOf(const Type *Ty);

/// When an operation itself may stop the program, or never end. A lack of memory does not count.
enum class Fails : uint8_t {
  Never,
  Sometimes,
  IfChecked, ///< Unless the node is `unchecked`.
  OnUnion,   ///< If its operand is a union.
};

/// The time that an operation itself may take, from least to most. One whose operands and result
/// are all plain values, with no reference count, is small unless it is a loop.
enum class Cost : uint8_t {
  Small,     ///< A few instructions, or one lookup.
  Linear,    ///< A walk through values that exist already.
  Unbounded, ///< More than that at worst, though usually little.
  Large,     ///< A loop, or work on whole sets: worth not doing twice.
};

struct Contract {
  StringRef Spelling;
  Detail Details;
  SmallVector<Pattern, 3> Operands;
  Pattern Result;
  struct {
    unsigned OfT = 0;
    unsigned OfU = 0;
  } Sorts;
  Role Does;
  Fails When;
  Cost Takes;

  bool has(Detail Which) const { return (Details & Which) != Detail::None; }
};

const Contract &contractOf(Op Code);
std::optional<Op> operationNamed(StringRef Spelling);

/// The contract of one node, with `T` and `U` filled in from that node.
class Signature {
public:
  /// `N.Ty` may still be null.
  Signature(TypeTable &Types, const Node &N);

  /// What is wrong with the sorts of `T` and `U`, or with the number of operands.
  std::optional<Sentence> findShapeFault() const;

  // These are for a node with no such fault.
  /// `Returned` is the result of the function around the node.
  bool accepts(size_t Position, const Type *Given, const Type *Returned) const;
  const Type *result() const { return resolve(Rules.Result); }

private:
  bool hasRightOperandCount() const;
  Pattern patternAt(size_t Position) const;
  /// The one type that `P` stands for.
  const Type *resolve(Pattern P) const;

  TypeTable &Types;
  const Node &N;
  const Contract &Rules;
  const Type *T = nullptr;
  const Type *U = nullptr;
};

} // namespace setlan::core
