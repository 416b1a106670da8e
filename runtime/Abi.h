// What generated code and the runtime agree on. The code generator includes
// this header and nothing else from the runtime.
#pragma once

#include <cstdint>

namespace setlan::rt {

/// A place in the source, packed in decimal so that it can be read in the IR:
/// 400000009 is line 4, column 9. The file's number stands above the line.
using Site = uint64_t;
constexpr uint64_t SiteRadix = 100'000'000;

constexpr Site makeSite(uint64_t File, uint64_t Line, uint64_t Column) {
  return (File * SiteRadix + Line) * SiteRadix + Column;
}

constexpr int RuntimeErrorStatus = 3;

enum class SetOp : uint8_t { Union, Intersection, Difference };

/// The window of a set that lives in its value: 0 to 63 if that will do, so that
/// most small sets have the same one; otherwise with equal room on both sides.
constexpr int64_t windowFor(int64_t Min, int64_t Max) {
  return Min >= 0 && Max < 64 ? 0 : Min - (63 - (Max - Min)) / 2;
}

/// The room, in elements, of the buffer that a loop over a set reads from.
constexpr int BatchRoom = 320;

/// Where the cursor of a loop over a set of unbounded integers starts.
constexpr int64_t WideSetStart = INT64_MIN;

/// Unbounded integers in this range live in the word, shifted left by one.
constexpr int64_t MinWordInteger = INT64_MIN / 2;
constexpr int64_t MaxWordInteger = INT64_MAX / 2;

/// Stands before the elements of an array.
struct ArrayHeader {
  int64_t Bytes;  ///< The size of the block.
  int64_t Sorted; ///< While a set is gathered here: how many are in order.
  int64_t Refs;
};

/// The reference count of arrays that are constants of the program.
constexpr int64_t ImmortalRefs = INT64_MAX / 2;

enum class Layout : uint8_t {
  Bool,
  Int32,
  Int64,
  Float,
  BigInt,
  IntSet,
  WideSet,
  Array, ///< Also a sorted set.
  Record,
};

struct TypeInfo;

struct PartInfo {
  int64_t Offset;
  const TypeInfo *Type;
};

/// Lets the runtime copy, free and compare values of a program's own types.
struct TypeInfo {
  Layout Kind;
  bool IsManaged; ///< Whether a value holds reference counts.
  int64_t Size;
  int64_t PartCount;
  const PartInfo *Parts; ///< A record's fields, or an array's element.
};

} // namespace setlan::rt
