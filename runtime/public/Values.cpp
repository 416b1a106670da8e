// The public functions on values of any type: reference counting and comparison. Inlined with a
// constant type, each shrinks to the few instructions that this type needs.
#include "platform/Stack.h"
#include "public/Storage.h"
#include "value/Ownership.h"

/// Keeps a recursion from being made a loop, which the compiler could not unfold.
#define SETLAN_RECURSIVE [[gnu::noinline, clang::disable_tail_calls]]

namespace setlan::rt {

/// Reads as bytes what the program may have stored under an alias tag of its own.
template <class T> static T plain(const void *Value) {
  T Copy;
  std::memcpy(&Copy, Value, sizeof(T));
  return Copy;
}

static bool equalArrays(Array A, Array B, const TypeInfo &Type) {
  if (A.Length != B.Length)
    return false;
  const TypeInfo &Element = elementOf(Type);
  // Most arrays that differ do so in their first byte, and that saves a call.
  if (Element.Kind == AsciiKind || Element.Kind == SETLAN_INT32 || Element.Kind == SETLAN_INT64)
    return A.Length == 0 ||
           (*A.Data == *B.Data && setlan_fast_equal_bytes(A.Data, B.Data, A.Length * Element.Size));
  return setlan_fast_compare(&A, &B, Type) == 0;
}

extern "C" {

SETLAN_RECURSIVE void setlan_fast_retain(const TypeInfo &Type, const void *Value, int64_t First) {
  if (!Type.OwnsMemory)
    return;
  if (Type.Kind == SETLAN_RECORD) {
    const PartInfo &Field = Type.Parts[First];
    setlan_fast_retain(*Field.Type, field(Value, Field));
    if (First + 1 < Type.PartCount)
      setlan_fast_retain(Type, Value, First + 1);
  } else if (Type.Kind == SETLAN_BIG) {
    setlan_fast_big_retain(as<BigInt>(Value));
  } else if (Type.Kind == SETLAN_SET) {
    setlan_fast_set_retain(as<IntSet>(Value));
  } else if (isWide(Type)) {
    setlan_fast_set_retain(as<WideSet>(Value).Small);
    setlan_fast_array_retain(as<WideSet>(Value).Large);
  } else {
    setlan_fast_array_retain(as<Array>(Value));
  }
}

SETLAN_RECURSIVE void setlan_fast_release(const TypeInfo &Type, const void *Value, int64_t First) {
  if (!Type.OwnsMemory)
    return;
  if (Type.Kind == SETLAN_RECORD) {
    const PartInfo &Field = Type.Parts[First];
    setlan_fast_release(*Field.Type, field(Value, Field));
    if (First + 1 < Type.PartCount)
      setlan_fast_release(Type, Value, First + 1);
  } else if (Type.Kind == SETLAN_BIG) {
    setlan_fast_big_release(as<BigInt>(Value));
  } else if (Type.Kind == SETLAN_SET) {
    setlan_fast_set_release(as<IntSet>(Value));
  } else if (isWide(Type)) {
    setlan_fast_set_release(as<WideSet>(Value).Small);
    setlan_fast_array_release(as<WideSet>(Value).Large, elementOf(Type));
  } else {
    setlan_fast_array_release(as<Array>(Value), elementOf(Type));
  }
}

SETLAN_RECURSIVE bool setlan_fast_equal(const TypeInfo &Type, const void *A, const void *B, Site At,
                                        int64_t First) {
  switch (Type.Kind) {
  case SETLAN_BOOL:
    return (plain<uint8_t>(A) & 1) == (plain<uint8_t>(B) & 1);
  case AsciiKind:
    return plain<char>(A) == plain<char>(B);
  case SETLAN_INT32:
    return plain<int32_t>(A) == plain<int32_t>(B);
  case SETLAN_INT64:
    return plain<int64_t>(A) == plain<int64_t>(B);
  case SETLAN_FLOAT:
    return plain<double>(A) == plain<double>(B);
  case SETLAN_BIG:
    return setlan_fast_big_equal(as<BigInt>(A), as<BigInt>(B));
  case SETLAN_SET:
    return setlan_fast_set_equal(as<IntSet>(A), as<IntSet>(B), At);
  case SETLAN_COLLECTION:
    if (isWide(Type))
      return setlan_compare(A, B, &Type) == 0;
    return equalArrays(as<Array>(A), as<Array>(B), Type);
  case SETLAN_ARRAY:
    return equalArrays(as<Array>(A), as<Array>(B), Type);
  default:
    if (First == Type.PartCount)
      return true;
    const PartInfo &Field = Type.Parts[First];
    return setlan_fast_equal(*Field.Type, field(A, Field), field(B, Field), At) &&
           setlan_fast_equal(Type, A, B, At, First + 1);
  }
}

void setlan_copy(void *Target, const void *Source, const TypeInfo *Type) {
  if (isLarge(*Type))
    return setlan_fast_large_copy(Target, Source, *Type);
  // `Source` may be a part of what `Target` holds, so that is freed last.
  Registers Old;
  std::memcpy(Old.Bytes, Target, Type->Size);
  setlan_fast_retain(*Type, Source);
  std::memmove(Target, Source, Type->Size);
  setlan_fast_release(*Type, Old.Bytes);
}

void setlan_move(void *Target, void *Source, const TypeInfo *Type) {
  if (isLarge(*Type))
    return setlan_fast_large_move(Target, Source, *Type);
  // In this order, a move onto itself changes nothing.
  Registers Moved;
  std::memcpy(Moved.Bytes, Source, Type->Size);
  std::memset(Source, 0, Type->Size);
  setlan_fast_release(*Type, Target);
  std::memcpy(Target, Moved.Bytes, Type->Size);
}

void setlan_clear(void *Value, const TypeInfo *Type) {
  if (isLarge(*Type))
    return setlan_fast_large_clear(Value, *Type);
  setlan_fast_release(*Type, Value);
  std::memset(Value, 0, Type->Size);
}

int32_t setlan_compare(const void *A, const void *B, const TypeInfo *Type) {
  if (Type->Kind == SETLAN_BIG)
    return setlan_fast_big_compare(as<BigInt>(A), as<BigInt>(B));
  if (Type->Kind == SETLAN_ARRAY && elementOf(*Type).Kind == AsciiKind)
    return setlan_fast_compare_ascii(byFields(as<Array>(A)), byFields(as<Array>(B)));
  Spare Left;
  Spare Right;
  return setlan_fast_compare(Left.lend(A, *Type), Right.lend(B, *Type), *Type);
}

bool setlan_equal(const void *A, const void *B, const TypeInfo *Type, Site At) {
  if (isLarge(*Type))
    return setlan_fast_compare(A, B, *Type) == 0;
  return setlan_fast_equal(*Type, A, B, At);
}

void setlan_check_member(int32_t Live, int32_t Wanted, const char *const *Names, Site At) {
  if (Live != Wanted)
    setlan_fast_fail_member(Live, Wanted, Names, At);
}

void setlan_check_stack(Site At) {
  if (platform::HasStackPointer ? platform::StackPointer < StackLimit
                                : setlan_fast_are_frames_full())
    setlan_fast_fail_stack(At);
}
}

} // namespace setlan::rt
