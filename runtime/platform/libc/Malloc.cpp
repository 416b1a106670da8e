// The `malloc` of executables, in place of the small C libraries', which are several times slower.
//
// The method is the textbook's: boundary tags, and segregated free lists. The heap is a row of
// chunks, and after them the wilderness, which `sbrk` extends. A chunk that is freed merges with
// its free neighbours. There is one thread, so nothing is locked.
#include "platform/libc/Malloc.h"
#include "platform/Memory.h"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstdlib>
#include <cstring>

namespace setlan::rt::platform {

namespace {

constexpr size_t Alignment = 16;
constexpr size_t TagBytes = sizeof(size_t);

/// A free chunk also ends with its size, by which the chunk after it finds its start.
struct Chunk {
  enum Flag : uint8_t { InUse = 1, FollowsFree = 2, Mapped = 4 };

  /// The size, tag included, plus the flags.
  size_t Tag;
  /// The free list. In a chunk that is in use, the contents start here.
  Chunk *Next;
  Chunk **LinkToThis;

  static Chunk *at(char *Address) { return reinterpret_cast<Chunk *>(Address); }
  static Chunk *holding(void *Contents) { return at(static_cast<char *>(Contents) - TagBytes); }

  size_t size() const { return Tag & ~(Alignment - 1); }
  bool has(Flag Which) const { return (Tag & Which) != 0; }
  char *begin() { return reinterpret_cast<char *>(this); }
  void *contents() { return begin() + TagBytes; }
  char *end() { return begin() + size(); }
  size_t &sizeBefore() { return reinterpret_cast<size_t *>(this)[-1]; }
};

} // namespace

constexpr size_t SmallestChunk = 32;
/// From this size on, a block has pages of its own.
constexpr size_t MappedBytes = size_t{16} << 20;

/// Each size up to 1 KiB has a list, and then each eighth of a power of two.
static size_t listFor(size_t Size) {
  if (Size < 1024)
    return Size / Alignment;
  Size = std::min(Size, 2 * MappedBytes);
  size_t Power = std::bit_width(Size) - 1;
  return 64 + 8 * (Power - 10) + (Size >> (Power - 3)) - 8;
}

constexpr size_t ListCount = 192;
static Chunk *Lists[ListCount];
/// A bit for each list. It is cleared only when a search finds the list empty.
static uint64_t MayHaveChunks[ListCount / 64];

static char *Wilderness;
static size_t WildernessBytes;
size_t HeapGrowthBytes = size_t{128} << 10;

static void addToList(char *Start, size_t Size) {
  size_t List = listFor(Size);
  Chunk *Free = Chunk::at(Start);
  *Free = {Size, Lists[List], &Lists[List]};
  if (Free->Next)
    Free->Next->LinkToThis = &Free->Next;
  Lists[List] = Free;
  MayHaveChunks[List / 64] |= uint64_t{1} << List % 64;
  Chunk::at(Start + Size)->sizeBefore() = Size;
}

static void removeFromList(Chunk *Free) {
  *Free->LinkToThis = Free->Next;
  if (Free->Next)
    Free->Next->LinkToThis = Free->LinkToThis;
}

/// Good fit: the first chunk of this size's list if that will do, or else of the next that has one.
static Chunk *findFree(size_t Size) {
  size_t List = listFor(Size);
  if (Lists[List] && Lists[List]->size() >= Size)
    return Lists[List];
  for (++List; List < ListCount;) {
    uint64_t &Word = MayHaveChunks[List / 64];
    if (uint64_t Later = Word >> List % 64; Later == 0) {
      List += 64 - List % 64;
    } else {
      List += std::countr_zero(Later);
      if (Lists[List])
        return Lists[List];
      Word &= ~(uint64_t{1} << List % 64);
    }
  }
  return nullptr;
}

static Chunk *takeFrom(Chunk *Free, size_t Size) {
  removeFromList(Free);
  if (size_t Rest = Free->size() - Size; Rest >= SmallestChunk) {
    addToList(Free->begin() + Size, Rest);
    Free->Tag = Size;
  } else {
    Chunk::at(Free->end())->Tag &= ~size_t{Chunk::FollowsFree};
  }
  Free->Tag |= Chunk::InUse;
  return Free;
}

/// Where the memory that we were last given ends. It has room for a tag after the wilderness.
static char *heapEnd() { return Wilderness ? Wilderness + WildernessBytes + TagBytes : nullptr; }

[[gnu::noinline]] static bool growWilderness(size_t Size) {
  constexpr size_t Step = size_t{64} << 10;
  for (size_t Spare : {HeapGrowthBytes, size_t{0}}) {
    size_t Bytes = (Size + Spare + Alignment + Step) & ~(Step - 1);
    char *Fresh = moveBreak(static_cast<ptrdiff_t>(Bytes));
    if (!Fresh) // Something else may lie right after the heap.
      Fresh = static_cast<char *>(mapPages(Bytes));
    if (!Fresh)
      continue;
    if (Fresh == heapEnd()) {
      WildernessBytes += Bytes;
      return true;
    }
    if (Wilderness) // Nothing may merge with what is left behind.
      Chunk::at(Wilderness)->Tag = Chunk::InUse;
    Wilderness = Fresh + Alignment - TagBytes;
    WildernessBytes = Bytes - Alignment;
    return true;
  }
  return false;
}

/// Gives back what the largest chunk would not need.
[[gnu::noinline]] static void shrinkWilderness() {
  size_t Bytes = (WildernessBytes - MappedBytes) & ~(HugePageBytes - 1);
  if (heapEnd() == moveBreak(0) && moveBreak(-static_cast<ptrdiff_t>(Bytes)))
    WildernessBytes -= Bytes;
}

static Chunk *takeFromWilderness(size_t Size) {
  if (WildernessBytes < Size && !growWilderness(Size))
    return nullptr;
  Chunk *Taken = Chunk::at(Wilderness);
  Taken->Tag = Size | Chunk::InUse;
  Wilderness += Size;
  WildernessBytes -= Size;
  return Taken;
}

static size_t chunkSizeFor(size_t Bytes) {
  return std::max((Bytes + TagBytes + Alignment - 1) & ~(Alignment - 1), SmallestChunk);
}

/// Makes a chunk with pages of its own, or resizes `Old`. They start one word before the tag.
static void *mapChunk(Chunk *Old, size_t Bytes) {
  if (Bytes > PTRDIFF_MAX)
    return nullptr;
  size_t Size = chunkSizeFor(Bytes + TagBytes);
  void *Pages = Old ? resizePages(Old->begin() - TagBytes, Old->size(), Size) : mapPages(Size);
  if (!Pages)
    return nullptr;
  Chunk *Made = Chunk::at(static_cast<char *>(Pages) + TagBytes);
  Made->Tag = Size | Chunk::InUse | Chunk::Mapped;
  return Made->contents();
}

extern "C" {

void *malloc(size_t Bytes) {
  if (Bytes >= MappedBytes)
    return mapChunk(nullptr, Bytes);
  size_t Size = chunkSizeFor(Bytes);
  Chunk *Free = findFree(Size);
  Chunk *Taken = Free ? takeFrom(Free, Size) : takeFromWilderness(Size);
  return Taken ? Taken->contents() : nullptr;
}

void free(void *Block) {
  if (!Block)
    return;
  Chunk *Freed = Chunk::holding(Block);
  if (!Freed->has(Chunk::InUse))
    std::abort(); // It was freed twice.
  if (Freed->has(Chunk::Mapped))
    return unmapPages(Freed->begin() - TagBytes, Freed->size());
  Freed->Tag &= ~size_t{Chunk::InUse};

  char *Start = Freed->begin();
  char *End = Freed->end();
  if (Freed->has(Chunk::FollowsFree)) {
    Start -= Freed->sizeBefore();
    removeFromList(Chunk::at(Start));
  }
  if (End == Wilderness) {
    Wilderness = Start;
    WildernessBytes += End - Start;
    if (WildernessBytes >= MappedBytes + HugePageBytes)
      shrinkWilderness();
    return;
  }
  if (Chunk *After = Chunk::at(End); After->has(Chunk::InUse)) {
    After->Tag |= Chunk::FollowsFree;
  } else {
    removeFromList(After);
    End = After->end();
  }
  addToList(Start, End - Start);
}

void *calloc(size_t Count, size_t Each) {
  size_t Bytes = 0;
  if (__builtin_mul_overflow(Count, Each, &Bytes))
    return nullptr;
  // Fresh pages are all zeros, and cost nothing until they are touched.
  constexpr size_t MostCleared = size_t{256} << 10;
  if (Bytes > MostCleared)
    return mapChunk(nullptr, Bytes);
  void *Block = malloc(Bytes);
  return Block ? std::memset(Block, 0, Bytes) : nullptr;
}

void *realloc(void *Block, size_t Bytes) {
  if (!Block)
    return malloc(Bytes);
  if (Bytes == 0) { // As in glibc and in msvcrt.dll.
    free(Block);
    return nullptr;
  }
  Chunk *Old = Chunk::holding(Block);
  if (Old->has(Chunk::Mapped))
    return mapChunk(Old, Bytes);
  size_t Room = Old->size() - TagBytes;
  if (Bytes <= Room && Bytes >= Room / 2)
    return Block;
  // A block that grows a little at a time must not be copied every time.
  void *Moved = malloc(Bytes > Room ? std::max(Bytes, Room + Room / 4) : Bytes);
  if (Moved) {
    std::memcpy(Moved, Block, std::min(Bytes, Room));
    free(Block);
  }
  return Moved;
}
}

} // namespace setlan::rt::platform
