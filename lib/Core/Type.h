// The types of Core, which the front ends also check programs with. Equal types
// have equal addresses.
#pragma once

#include "Basic/LLVM.h"

#include "llvm/ADT/STLFunctionalExtras.h"

#include <deque>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace setlan::core {

enum class TypeKind : uint8_t {
  Unit,
  Bool,
  Int32,
  Int64,
  BigInt,
  Float,
  Char,
  Enum,
  Set,
  Array,
  Record,
  Union,
  Function,
};

struct Type;

struct Field {
  std::string Name;
  const Type *Ty;
};

struct Bounds {
  int64_t Low;
  int64_t High;
};

/// The unbounded integers that need no memory of their own: those of 63 bits.
constexpr Bounds WordSizedBig = {INT64_MIN / 2, INT64_MAX / 2};

struct Type {
  TypeKind Kind;
  /// Set for a declared type, which equals no other.
  std::string Name;
  /// Of a set or an array; or a function's result.
  const Type *Element = nullptr;
  /// Also a union's members, an enum's values and a function's parameters.
  std::vector<Field> Fields;
  /// Limits a declared `Int64` or `Char` type to a subrange.
  std::optional<Bounds> Subrange;
  /// Whether values hold reference counts.
  bool IsManaged = false;
  /// The size and the height of this type as a tree of other types.
  uint64_t Parts = 1;
  unsigned Depth = 1;

  bool is(TypeKind Other) const { return Kind == Other; }
  bool isAggregate() const { return is(TypeKind::Record) || is(TypeKind::Union); }
  bool isIntSet() const { return is(TypeKind::Set) && Element->is(TypeKind::Int32); }
  bool isWideSet() const { return is(TypeKind::Set) && Element->is(TypeKind::BigInt); }
  bool isString() const {
    return is(TypeKind::Array) && Element->is(TypeKind::Char) && !Element->Subrange;
  }
  std::optional<unsigned> findField(StringRef FieldName) const;
  /// The least and the greatest constant of a type that is counted with integers.
  Bounds bounds() const;
  /// What a new variable of such a type holds.
  int64_t startingValue() const;
};

/// The type in Core's notation.
/// A declared type is written as `NameOf` says, or else by its name.
std::string spell(const Type *Ty, llvm::function_ref<std::string(const Type *)> NameOf = nullptr);

class TypeTable {
  std::deque<Type> Storage;
  std::map<std::pair<TypeKind, std::vector<const Type *>>, const Type *> Structural;

  const Type *add(Type New);
  const Type *scalar(TypeKind Kind);
  const Type *structural(TypeKind Kind, const Type *Element, std::vector<Field> Fields);

public:
  const Type *const Unit = scalar(TypeKind::Unit);
  const Type *const Bool = scalar(TypeKind::Bool);
  const Type *const Int32 = scalar(TypeKind::Int32);
  const Type *const Int64 = scalar(TypeKind::Int64);
  const Type *const BigInt = scalar(TypeKind::BigInt);
  const Type *const Float = scalar(TypeKind::Float);
  const Type *const Char = scalar(TypeKind::Char);
  const Type *const String = arrayOf(Char);
  const Type *const IntSet = setOf(Int32);
  /// Has no values: the element type of an empty literal with no context.
  const Type *const Never = declare(TypeKind::Enum, "?", {});

  const Type *setOf(const Type *Element) { return structural(TypeKind::Set, Element, {}); }
  const Type *arrayOf(const Type *Element) { return structural(TypeKind::Array, Element, {}); }
  const Type *pairOf(const Type *First, const Type *Second);
  const Type *function(ArrayRef<const Type *> Parameters, const Type *Result);

  /// A new record, union or enum.
  const Type *declare(TypeKind Kind, StringRef Name, std::vector<Field> Fields);
  const Type *declareSubrange(StringRef Name, const Type *Base, Bounds Range);
};

} // namespace setlan::core
