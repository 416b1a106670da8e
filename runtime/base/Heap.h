// Memory for values. Callers give back the size that they asked for, so blocks
// need no header. Running out of memory is a run-time error at `CurrentSite`.
#pragma once

#include <cstddef>
#include <new>

namespace setlan::rt {

/// AddressSanitizer can only watch blocks that go straight to malloc and free.
constexpr bool IsSanitized = __has_feature(address_sanitizer);

/// Blocks of this size and more are page-aligned, and grow without a copy.
constexpr size_t MappedBlockBytes = size_t{128} << 10;

/// The size of the block that a request for `Bytes` gets: ask for this much to
/// have the use of it.
size_t usableSize(size_t Bytes);

[[gnu::returns_nonnull]] void *allocate(size_t Bytes);
void deallocate(void *Block, size_t Bytes);
[[gnu::returns_nonnull]] void *reallocate(void *Block, size_t OldBytes, size_t NewBytes);

template <class T> T *create() { return new (allocate(sizeof(T))) T(); }
template <class T> void destroy(T *Object) { deallocate(Object, sizeof(T)); }

/// The bytes in use.
size_t liveBytes();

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
