// The hash form, for a scattered set that is only filled, tested and emptied an
// element at a time. Whatever needs the elements in order gives it another form.
// A table cannot hold the element 0, which has a flag instead.
#pragma once

#include "set/forms/Body.h"
#include "set/forms/Table.h"

namespace setlan::rt::hash {

/// No table is made for more. It takes 2 MiB then, and holds twice as many before it is full.
constexpr int64_t MaxSize = 1 << 17;

/// Elements made to collide would otherwise make every search long.
constexpr size_t FarthestGroup = 16;

inline Table<int32_t> tableOf(const Body &B) { return {B.Items, size_t{1} << B.HashBits}; }

inline bool contains(const Body &B, int32_t X) {
  return X == 0 ? B.HasZero : tableOf(B).find(X).Found != 0;
}

/// A body with these elements, in any order but without repeats; or null if they
/// collide so badly that another form must do.
Body *create(const int32_t *Items, size_t Count);

/// Writes the elements, in no order, to `Out`, which has room for one more.
void extract(const Body &B, int32_t *Out);

enum class Health : uint8_t { Fine, Full, Colliding };

/// Unless the table is still fine, the caller must replace it before the next insert.
inline Health insert(Body &B, int32_t X) {
  if (X == 0) {
    B.Size += !std::exchange(B.HasZero, true);
    return Health::Fine;
  }
  Table<int32_t> In = tableOf(B);
  auto At = In.find(X);
  if (B.Size += In.insert(At, X); 2 * static_cast<size_t>(B.Size) >= In.slots().size())
    return Health::Full;
  return In.stepsBetween(In.homeOf(X), At.Group) > FarthestGroup ? Health::Colliding : Health::Fine;
}

inline void erase(Body &B, int32_t X) {
  B.Size -= X == 0 ? std::exchange(B.HasZero, false) : tableOf(B).erase(X);
}

/// Gives `B` a copy of the storage that it points to.
void copyStorage(Body &B);

} // namespace setlan::rt::hash
