// Counting the owners of a value of any type. Arrays are here too, because they hold values
// and values hold arrays.
#pragma once

#include "base/Heap.h"
#include "setlan_fast.h"

#include <span>

namespace setlan::rt {

template <class T> const T &as(const void *Value) { return *static_cast<const T *>(Value); }

inline std::span<const PartInfo> fields(const TypeInfo &Record) {
  return {Record.Parts, static_cast<size_t>(Record.PartCount)};
}

inline const void *field(const void *Record, const PartInfo &Field) {
  return static_cast<const char *>(Record) + Field.Offset;
}

inline const TypeInfo &elementOf(const TypeInfo &Type) { return *Type.Parts[0].Type; }

/// Whether a set of this type is a `WideSet`. Any other collection is a sorted `Array`.
inline bool isWide(const TypeInfo &Type) {
  return Type.Kind == SETLAN_COLLECTION && elementOf(Type).Kind == SETLAN_BIG;
}

void retainValue(const void *Value, const TypeInfo &Type);
void releaseValue(const void *Value, const TypeInfo &Type);

/// Retains the elements, after their bytes have been copied. `A` needs no header.
void retainEach(Array A, const TypeInfo &Element);

namespace array {

/// The bytes from the start of the block to the header.
inline size_t leadOf(Array A) { return A.header()->hasPrefix() ? A.prefix()->Lead : 0; }
inline char *blockOf(Array A) { return reinterpret_cast<char *>(A.header()) - leadOf(A); }
inline size_t blockBytes(Array A) { return leadOf(A) + sizeof(ArrayHeader) + A.header()->room(); }

/// Frees the memory of `A`, but not what its elements hold.
inline void freeBlock(Array A) { deallocate(blockOf(A), blockBytes(A)); }

void destroy(Array A, const TypeInfo &Element) asm("setlan_engine_array_destroy");

inline void retain(Array A) {
  if (A.Data)
    ++A.header()->Refs;
}

inline void release(Array A, const TypeInfo &Element) {
  if (A.Data && --A.header()->Refs == 0)
    destroy(A, Element);
}

} // namespace array
} // namespace setlan::rt
