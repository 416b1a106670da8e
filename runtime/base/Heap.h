// Memory for values. Callers give back the size that they asked for, so blocks
// need no header. Running out of memory is a run-time error at `CurrentSite`.
#pragma once

#include "platform/Memory.h"

#include <bit>
#include <cstddef>
#include <new>

namespace setlan::rt {

using platform::MapsPages;

/// If `MapsPages`, blocks of this size and more are page-aligned, and grow without a copy.
constexpr size_t MappedBlockBytes = size_t{128} << 10;

namespace heap {

struct FreeBlock {
  FreeBlock *Next;
  size_t Bytes;
};

struct FreeList {
  FreeBlock *First;
  size_t Bytes;

  void push(void *Block, size_t Size) {
    First = new (Block) FreeBlock{First, Size};
    Bytes += Size;
  }
  FreeBlock *unlink(FreeBlock *&Link) {
    FreeBlock *Block = Link;
    Link = Block->Next;
    Bytes -= Block->Bytes;
    return Block;
  }
};

constexpr size_t SmallBytes = 1032;

/// Free blocks by size; each list keeps about `ListBytes`.
extern FreeList Lists[];
extern size_t ListBytes;
extern size_t Live;

[[gnu::returns_nonnull]] void *allocateAny(size_t Bytes);
void deallocateAny(void *Block, size_t Bytes);

} // namespace heap

/// The size of the block that a request for `Bytes` gets: ask for this much to
/// have the use of it.
inline size_t usableSize(size_t Bytes) {
  // These sizes fill a malloc chunk exactly.
  if (Bytes <= heap::SmallBytes)
    return Bytes <= 24 ? 24 : (Bytes + 7) / 16 * 16 + 8;
  size_t Step = std::bit_floor(Bytes - 1) / 8;
  return (Bytes + Step - 1) & ~(Step - 1);
}

inline void *allocate(size_t Bytes) {
  size_t Size = usableSize(Bytes);
  if (Bytes > heap::SmallBytes || !heap::Lists[Size / 16].First)
    return heap::allocateAny(Bytes);
  heap::Live += Size;
  return heap::Lists[Size / 16].unlink(heap::Lists[Size / 16].First);
}

inline void deallocate(void *Block, size_t Bytes) {
  size_t Size = usableSize(Bytes);
  if (!Block || Bytes > heap::SmallBytes || heap::Lists[Size / 16].Bytes >= heap::ListBytes)
    return heap::deallocateAny(Block, Bytes);
  heap::Live -= Size;
  heap::Lists[Size / 16].push(Block, Size);
}

[[gnu::returns_nonnull]] void *reallocate(void *Block, size_t OldBytes, size_t NewBytes);

template <class T, class... Arguments> T *create(const Arguments &...Given) {
  return new (allocate(sizeof(T))) T(Given...);
}
template <class T> void destroy(T *Object) { deallocate(Object, sizeof(T)); }

/// The bytes in use.
inline size_t liveBytes() { return heap::Live; }

/// Fails at once if `Bytes` more could never be had.
void requireMemory(size_t Bytes);

/// From here on, freed blocks are filled with a pattern and never reused, so
/// that a read finds nonsense and `findHeapFault` finds a write.
void startHeapCheck();

/// What is wrong with the heap now that every value should be gone, or null.
const char *findHeapFault();

/// Scratch space that is freed at the end of its scope.
template <class T> class Scratch {
public:
  explicit Scratch(size_t Count)
      : Bytes(Count * sizeof(T)), Data(static_cast<T *>(allocate(Bytes))) {}
  Scratch(const Scratch &) = delete;
  Scratch &operator=(const Scratch &) = delete;
  ~Scratch() { deallocate(Data, Bytes); }
  T *data() const { return Data; }

private:
  size_t Bytes;
  T *Data;
};

} // namespace setlan::rt
