#include "set/Reader.h"

#include "set/forms/List.h"
#include "set/forms/Runs.h"
#include "set/forms/Tree.h"

#include <algorithm>
#include <cstring>

namespace setlan::rt {

/// Bitmaps are read in whole words, which may take a batch 64 past this.
constexpr size_t BatchSize = BatchRoom - 64;

namespace {

/// Each of the `take` functions adds elements from one container, starting at
/// `From`, and returns whether it took all that were left there.
template <bool Descending> struct Batch {
  int32_t *Out;
  int64_t From;
  size_t Count = 0;

  void takeWord(Word Bits, int64_t Base) {
    while (Bits) {
      int Position = Descending ? 63 - std::countl_zero(Bits) : std::countr_zero(Bits);
      Out[Count++] = static_cast<int32_t>(Base + Position);
      Bits = Descending ? Bits ^ Word{1} << Position : Bits & (Bits - 1);
    }
  }

  bool takeBits(const Word *Bits, int64_t Words, int64_t Base) {
    int64_t Position =
        Descending ? std::min(From - Base, 64 * Words - 1) : std::max<int64_t>(From - Base, 0);
    if (Position < 0 || Position >= 64 * Words)
      return true;
    int64_t Index = Position / 64;
    if constexpr (Descending) {
      takeWord(Bits[Index] & ~Word{0} >> (63 - Position % 64), Base + 64 * Index);
      while (Index > 0 && Count < BatchSize) {
        // No more words than surely fit, decoded upward and turned round.
        int64_t End = Index;
        Index -= std::min<int64_t>(Index, static_cast<int64_t>(BatchRoom - Count) / 64);
        while (Index > 0 && Bits[Index - 1] == 0)
          --Index;
        int32_t Rising[BatchRoom + 64];
        int64_t Next = Index;
        size_t Taken = Kernel.Decode(Bits, Next, End, Base, Rising, BatchRoom);
        std::reverse_copy(Rising, Rising + Taken, Out + Count);
        Count += Taken;
      }
      return Index == 0;
    } else {
      if (Position % 64 != 0) {
        takeWord(Bits[Index] & ~Word{0} << (Position % 64), Base + 64 * Index);
        ++Index;
      }
      if (Count < BatchSize)
        Count += Kernel.Decode(Bits, Index, Words, Base, Out + Count, BatchSize - Count);
      return Index == Words;
    }
  }

  /// `Split` elements lie below `From`, or at or below it if descending.
  template <class T> bool takeItems(const T *Items, size_t Size, size_t Split, int32_t Base) {
    size_t Left = Descending ? Split : Size - Split;
    size_t Taken = std::min(Left, BatchSize - Count);
    int32_t *Next = Out + Count;
    for (size_t I = 0; I < Taken; ++I)
      Next[I] = Base + Items[Descending ? Split - 1 - I : Split + I];
    Count += Taken;
    return Taken == Left;
  }

  bool takeList(std::span<const int32_t> Items) {
    size_t Split = list::rank(Items.data(), Items.size(), From + Descending);
    return takeItems(Items.data(), Items.size(), Split, 0);
  }

  bool takeChunk(const Chunk &C, int64_t Base) {
    if (C.isBitmap())
      return takeBits(C.bitmap()->Words, ChunkWords, Base);
    int64_t Limit = From - Base + Descending;
    size_t Split = Limit >= ChunkSpan ? C.Tag : 0;
    if (Limit > 0 && Limit < ChunkSpan)
      Split = Kernel.Narrow.Rank(C.items(), C.Tag, Limit);
    return takeItems(C.items(), C.Tag, Split, static_cast<int32_t>(Base));
  }

  /// All of a chunk of at most 16 elements, as its first eight and its last, with
  /// no branch on their number. Every block, and every page, has room for eight.
  void takeShortChunk(const Chunk &C, int32_t Base) {
    using Narrow = uint16_t __attribute__((ext_vector_type(8)));
    using Wide = int32_t __attribute__((ext_vector_type(8)));
    size_t Size = C.Tag;
    size_t Extra = std::max<size_t>(Size, 8) - 8;
    for (size_t Start : {size_t{0}, Extra}) {
      unsigned __int128 Packed = 0;
      std::memcpy(&Packed, C.items() + Start, sizeof(Packed));
      auto Items = std::bit_cast<Narrow>(Descending ? Packed << (16 * (8 + Extra - Size)) : Packed);
      Wide Values = __builtin_convertvector(Descending ? Items.s76543210 : Items, Wide) + Base;
      std::memcpy(Out + Count + (Descending ? Extra - Start : Start), &Values, sizeof(Values));
    }
    Count += Size;
  }

  bool takeTree(const Tree &T) {
    constexpr int Step = Descending ? -1 : 1;
    auto First = static_cast<int>(tree::keyOf(From));
    for (int Key = First;; Key += Step) {
      Key = Descending ? tree::lastKeyUpTo(T, Key) : tree::firstKeyFrom(T, Key);
      if (Key < 0 || Key >= tree::KeyCount)
        return true;
      // The chunks in use among these 64.
      int Group = Key & ~63;
      uint64_t Rest = T.Pages[Key / Fanout]->Used.Bits[Key % Fanout / 64];
      for (Rest &= Descending ? ~uint64_t{0} >> (63 - Key % 64) : ~uint64_t{0} << (Key % 64); Rest;
           Rest &= ~(uint64_t{1} << (Key % 64))) {
        if (Count >= BatchSize)
          return false;
        Key = Group + (Descending ? 63 - __builtin_clzll(Rest) : __builtin_ctzll(Rest));
        const Chunk &C = tree::chunkAt(T, Key);
        if (C.Tag <= 16 && Key != First)
          takeShortChunk(C, static_cast<int32_t>(tree::baseOf(Key)));
        else if (!takeChunk(C, tree::baseOf(Key)))
          return false;
      }
    }
  }

  bool takeRuns(const Body &B) {
    runs::Position At = runs::find(B, From);
    if (Descending && (!runs::isRun(B, At) || runs::at(B, At).First > From))
      At = runs::previous(B, At);
    for (; runs::isRun(B, At); At = Descending ? runs::previous(B, At) : runs::next(B, At)) {
      Run Next = runs::at(B, At);
      int64_t Start =
          Descending ? std::min<int64_t>(Next.Last, From) : std::max<int64_t>(Next.First, From);
      uint64_t Left = (Descending ? Start - Next.First : Next.Last - Start) + 1;
      auto Taken = static_cast<int32_t>(std::min<uint64_t>(Left, BatchSize - Count));
      for (int32_t I = 0; I < Taken; ++I)
        Out[Count + I] = static_cast<int32_t>(Start) + (Descending ? -I : I);
      Count += Taken;
      if (static_cast<uint64_t>(Taken) < Left)
        return false;
    }
    return true;
  }

  bool takeSet(IntSet S) {
    if (From < INT32_MIN || From > INT32_MAX)
      return true;
    if (!S.isHeap()) {
      // A loop reads such a set in one batch, from one end.
      takeWord(S.Bits, S.Base);
      return true;
    }
    const Body &B = *S.body();
    assert(B.Offset == 0);
    switch (B.Kind) {
    case Form::Flat:
      return takeBits(B.Window.Words, static_cast<int64_t>(B.Window.Span / 64), B.Window.Base);
    case Form::List:
      return takeList(list::elements(B));
    case Form::Tree:
      return takeTree(tree::of(B));
    case Form::Runs:
      return takeRuns(B);
    case Form::Hash:
    case Form::Buckets:
      break;
    }
    wrongForm();
  }
};

} // namespace

template <bool Descending> static size_t read(IntSet S, int64_t &From, int32_t *Out) {
  Batch<Descending> Next = {Out, From};
  if (Next.takeSet(S))
    From = NoMoreBatches;
  else
    From = int64_t{Out[Next.Count - 1]} + (Descending ? -1 : 1);
  return Next.Count;
}

size_t readOrderedUp(IntSet S, int64_t &From, int32_t *Out) { return read<false>(S, From, Out); }

size_t readOrderedDown(IntSet S, int64_t &From, int32_t *Out) { return read<true>(S, From, Out); }

} // namespace setlan::rt
