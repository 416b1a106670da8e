#include "value/Ownership.h"
#include "base/Heap.h"
#include "set/IntSet.h"
#include "value/BigInt.h"

namespace setlan::rt {

void retainValue(const void *Value, const TypeInfo &Type) {
  switch (Type.Kind) {
  case SETLAN_BIG:
    big::retain(as<BigInt>(Value));
    return;
  case SETLAN_SET:
    retain(as<IntSet>(Value));
    return;
  case SETLAN_COLLECTION:
    if (!isWide(Type))
      return array::retain(as<Array>(Value));
    retain(as<WideSet>(Value).Small);
    return array::retain(as<WideSet>(Value).Large);
  case SETLAN_ARRAY:
    return array::retain(as<Array>(Value));
  default:
    for (const PartInfo &Field : fields(Type))
      retainValue(field(Value, Field), *Field.Type);
  }
}

void releaseValue(const void *Value, const TypeInfo &Type) {
  switch (Type.Kind) {
  case SETLAN_BIG:
    return big::release(as<BigInt>(Value));
  case SETLAN_SET:
    return release(as<IntSet>(Value));
  case SETLAN_COLLECTION:
    if (!isWide(Type))
      return array::release(as<Array>(Value), elementOf(Type));
    release(as<WideSet>(Value).Small);
    return array::release(as<WideSet>(Value).Large, elementOf(Type));
  case SETLAN_ARRAY:
    return array::release(as<Array>(Value), elementOf(Type));
  default:
    for (const PartInfo &Field : fields(Type))
      releaseValue(field(Value, Field), *Field.Type);
  }
}

void setlan_fast_release_all(const Owner *Owners, int64_t Count) {
  for (int64_t I = 0; I < Count; ++I)
    releaseValue(Owners[I].Address, *Owners[I].Type);
}

void array::destroy(Array A, const TypeInfo &Element) {
  for (int64_t I = 0; Element.OwnsMemory && I < A.Length; ++I)
    releaseValue(A.at(I, Element), Element);
  deallocate(reinterpret_cast<char *>(A.header()) - A.header()->Lead,
             A.header()->Lead + A.header()->Bytes);
}

} // namespace setlan::rt
