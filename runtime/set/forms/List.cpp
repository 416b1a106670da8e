#include "set/forms/List.h"

#include <algorithm>
#include <cstring>
#include <utility>

namespace setlan::rt::list {

void setCapacity(Body &B, int64_t Capacity) {
  assert(Capacity >= B.Size);
  auto &List = B.as<ListForm>();
  size_t Bytes = usableSize(std::max(Capacity, ListForm::RoomInPlace + 1) * sizeof(int32_t));
  void *Block = List.hasBlock() ? reallocate(List.Block, List.Capacity * sizeof(int32_t), Bytes)
                                : std::memcpy(allocate(Bytes), List.InPlace, sizeof(List.InPlace));
  List.Block = static_cast<int32_t *>(Block);
  List.Capacity = static_cast<int64_t>(Bytes / sizeof(int32_t));
}

void copyStorage(Body &B) {
  auto &List = B.as<ListForm>();
  if (!List.hasBlock())
    return;
  const int32_t *Shared = List.Block;
  List.Capacity = ListForm::RoomInPlace;
  if (B.Size >= List.Capacity)
    setCapacity(B, B.Size + 1);
  std::copy_n(Shared, B.Size, List.items());
}

void shrinkStorage(Body &B) {
  if (B.as<ListForm>().Capacity > 3 * B.Size + 128)
    setCapacity(B, B.Size);
}

size_t rank(const int32_t *Items, size_t Count, int64_t X) {
  if (Count == 0 || X <= Items[0])
    return 0;
  return X > Items[Count - 1] ? Count : Kernel.Wide.Rank(Items, Count, static_cast<int32_t>(X));
}

static bool insertIntoLong(int32_t *Items, size_t Count, int32_t X) {
  size_t Place = rank(Items, Count, X);
  if (Place < Count && Items[Place] == X)
    return false;
  if (Place < Count)
    std::memmove(Items + Place + 1, Items + Place, (Count - Place) * sizeof(int32_t));
  Items[Place] = X;
  return true;
}

void insert(Body &B, int32_t X) {
  assert(!isFull(B));
  B.Size += B.Size <= Threshold.MaxShortList ? insertIntoShort(items(B), B.Size, X)
                                             : insertIntoLong(items(B), B.Size, X);
}

void erase(Body &B, int32_t X) {
  int32_t *Items = items(B);
  size_t Count = B.Size;
  if (Count != 0 && Items[Count - 1] == X) {
    --B.Size;
    return;
  }
  if (B.Size <= Threshold.MaxTinyList) {
    B.Size = 0;
    for (int32_t Item : std::span(Items, Count)) {
      Items[B.Size] = Item;
      B.Size += Item != X;
    }
    return;
  }
  size_t Place = rank(Items, Count, X);
  if (Place == Count || Items[Place] != X)
    return;
  std::memmove(Items + Place, Items + Place + 1, (Count - Place - 1) * sizeof(int32_t));
  --B.Size;
}

bool isValid(const Body &B) {
  return B.Size <= B.as<ListForm>().Capacity && std::ranges::is_sorted(elements(B)) &&
         std::ranges::adjacent_find(elements(B)) == elements(B).end();
}

} // namespace setlan::rt::list
