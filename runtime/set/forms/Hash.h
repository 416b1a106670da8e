// The hash form, for a scattered set that is only filled, tested and emptied an
// element at a time. Whatever needs the elements in order gives it another form.
//
// It is open addressing with linear probing, eight slots to a step. A free slot
// holds 0, so the element 0 has a flag instead.
#pragma once

#include "set/forms/Body.h"

#include <cstring>

namespace setlan::rt::hash {

constexpr size_t WindowSlots = 8;

/// Probes run on into these rather than wrap round. The last window stays free.
constexpr size_t OverflowSlots = 64;

inline size_t homeOf(const Body &B, int32_t X) {
  uint64_t Mixed = static_cast<uint32_t>(X) * 0x9E3779B97F4A7C15;
  return (Mixed ^ Mixed >> 32) * 0xD6E8FEB86659FD93 >> (64 - B.HashBits);
}

/// A bit for each slot of a window that holds `X` or is free. The compiler makes a few
/// vector instructions of this on any CPU.
inline unsigned stopsIn(const int32_t *Window, int32_t X) {
  using Slots = int32_t __attribute__((ext_vector_type(WindowSlots)));
  using Bits = bool __attribute__((ext_vector_type(WindowSlots)));
  Slots Held;
  std::memcpy(&Held, Window, sizeof(Held));
  return __builtin_bit_cast(uint8_t, __builtin_convertvector((Held == X) | (Held == 0), Bits));
}

/// The slot of `X`, which is not 0, or else the free one where it belongs.
inline int32_t *find(const Body &B, int32_t X) {
  for (int32_t *Window = B.Items + homeOf(B, X);; Window += WindowSlots)
    if (unsigned Stops = stopsIn(Window, X))
      return Window + __builtin_ctz(Stops);
}

inline bool contains(const Body &B, int32_t X) { return X == 0 ? B.HasZero : *find(B, X) != 0; }

/// No table is made for more. It takes 2 MiB then, and holds twice as many before it is full.
constexpr int64_t MaxSize = 1 << 17;

/// A body with these elements, in any order but without repeats; or null if they
/// collide so badly that another form must do.
Body *create(const int32_t *Items, size_t Count);

/// Writes the elements, in no order, to `Out`, which has room for one more.
void extract(const Body &B, int32_t *Out);

enum class Health : uint8_t { Fine, Full, Colliding };

/// Unless the table is still fine, the caller must replace it before the next insert.
Health insert(Body &B, int32_t X);
void erase(Body &B, int32_t X);

/// Gives `B` a copy of the storage that it points to.
void copyStorage(Body &B);

} // namespace setlan::rt::hash
