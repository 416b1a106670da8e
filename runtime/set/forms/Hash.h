// The hash form, for a scattered set that is only filled, tested and emptied an
// element at a time. Whatever needs the elements in order gives it another form.
// A table cannot hold the element 0, which has a flag instead.
#pragma once

#include "set/forms/Policy.h"
#include "set/forms/Table.h"

namespace setlan::rt::hash {

inline Table<int32_t> tableOf(const Body &B) {
  return {B.as<HashForm>().Slots, B.as<HashForm>().Groups};
}

inline bool contains(const Body &B, int32_t X) {
  return X == 0 ? B.as<HashForm>().HasZero : tableOf(B).find(X).Found != 0;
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
    B.Size += !std::exchange(B.as<HashForm>().HasZero, true);
    return Health::Fine;
  }
  Table<int32_t> In = tableOf(B);
  auto At = In.find(X);
  B.Size += In.insert(At, X);
  if (B.Size >= B.as<HashForm>().FullSize)
    return Health::Full;
  size_t Steps = In.stepsBetween(In.homeOf(X), At.Group);
  return std::cmp_greater(Steps, Threshold.FarthestGroup) ? Health::Colliding : Health::Fine;
}

inline void erase(Body &B, int32_t X) {
  B.Size -= X == 0 ? std::exchange(B.as<HashForm>().HasZero, false) : tableOf(B).erase(X);
}

/// Gives `B` a copy of the storage that it points to.
void copyStorage(Body &B);
void releaseStorage(Body &B);

bool isValid(const Body &B);

} // namespace setlan::rt::hash
