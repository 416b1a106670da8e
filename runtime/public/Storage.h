// The public interface hides each value in storage of a fixed size. This looks inside.
//
// A public function is a thin wrapper: it loads its operands, calls the private function that
// takes them in registers, and stores the result. The compiler inlines every wrapper, after which
// no variable's address is needed, and LLVM's SROA keeps the variables in registers too.
#pragma once

#include "setlan_fast.h"

#include <cstring>

namespace setlan::rt {

static_assert(sizeof(IntSet) <= sizeof(setlan_set));
static_assert(sizeof(Array) <= sizeof(setlan_array));
static_assert(sizeof(BigInt) <= sizeof(setlan_big));
static_assert(sizeof(WideSet) <= sizeof(setlan_collection));

inline IntSet &inside(setlan_set *Set) { return *reinterpret_cast<IntSet *>(Set); }
inline Array &inside(setlan_array *A) { return *reinterpret_cast<Array *>(A); }
inline BigInt &inside(setlan_big *X) { return X->Private[0]; }

// Field by field: the copy of a whole struct would not tell LLVM what it cannot overlap.
inline IntSet byFields(const IntSet &S) { return {S.Bits, S.Base}; }
inline Array byFields(const Array &A) { return {A.Data, A.Length}; }

inline IntSet inside(const setlan_set *Set) {
  return byFields(*reinterpret_cast<const IntSet *>(Set));
}
inline Array inside(const setlan_array *A) { return byFields(*reinterpret_cast<const Array *>(A)); }
inline BigInt inside(const setlan_big *X) { return X->Private[0]; }

/// A larger record is not worth keeping in registers.
constexpr int64_t MostBytesInRegisters = 256;

inline bool isLarge(const TypeInfo &Type) { return Type.Size > MostBytesInRegisters; }

/// Room for the bytes of a value that is not large. Its address must not leave the inlined code.
struct Registers {
  alignas(int64_t) char Bytes[MostBytesInRegisters];
};

/// Room for a few words. It stays in the caller's frame, so more would limit a recursion's depth.
struct Spare {
  alignas(int64_t) char Bytes[sizeof(setlan_collection)];

  /// The address of a copy of `Value`, for a function that is not inlined and only looks at it.
  /// Given a variable's own address, that function would tie the variable to memory.
  const void *lend(const void *Value, const TypeInfo &Type) {
    return Type.Size > int64_t{sizeof(Bytes)} ? Value : std::memcpy(Bytes, Value, Type.Size);
  }
};

} // namespace setlan::rt
