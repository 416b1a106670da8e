#include "set/forms/Runs.h"

#include "base/Heap.h"

namespace setlan::rt::runs {

Body *create() {
  Body *B = rt::create<Body>();
  B->Kind = Form::Runs;
  return B;
}

void destroyBlocks(Body &B) { std::for_each_n(B.Blocks, B.BlockCount, destroy<RunBlock>); }

void copyStorage(Body &B) {
  RunBlock **Shared = B.Blocks;
  B.Storage = allocate(B.StorageBytes);
  B.Blocks = static_cast<RunBlock **>(B.Storage);
  for (int32_t I = 0; I < B.BlockCount; ++I)
    B.Blocks[I] = new (allocate(sizeof(RunBlock))) RunBlock(*Shared[I]);
}

Position find(const Body &B, int64_t X) {
  auto EndsBefore = [X](Run R) { return R.Last < X; };
  RunBlock **Block = std::partition_point(B.Blocks, B.Blocks + B.BlockCount, [&](RunBlock *Each) {
    return EndsBefore(Each->Items[Each->Count - 1]);
  });
  Position At = {static_cast<int32_t>(Block - B.Blocks), 0};
  if (isValid(B, At)) {
    Run *Items = (*Block)->Items;
    At.Index = static_cast<int32_t>(
        std::partition_point(Items, Items + (*Block)->Count, EndsBefore) - Items);
  }
  return At;
}

Position next(const Body &B, Position At) {
  bool EndsBlock = At.Index + 1 == B.Blocks[At.Block]->Count;
  return EndsBlock ? Position{At.Block + 1, 0} : Position{At.Block, At.Index + 1};
}

Position previous(const Body &B, Position At) {
  if (At.Index > 0)
    return {At.Block, At.Index - 1};
  return {At.Block - 1, At.Block == 0 ? 0 : B.Blocks[At.Block - 1]->Count - 1};
}

bool contains(const Body &B, int32_t X) {
  Position At = find(B, X);
  return isValid(B, At) && at(B, At).First <= X;
}

static RunBlock &insertBlock(Body &B, int32_t Place) {
  if (size_t Needed = (B.BlockCount + 1) * sizeof(RunBlock *); Needed > B.StorageBytes) {
    B.Storage = reallocate(B.Storage, B.StorageBytes, 2 * Needed);
    B.StorageBytes = 2 * Needed;
    B.Blocks = static_cast<RunBlock **>(B.Storage);
  }
  std::copy_backward(B.Blocks + Place, B.Blocks + B.BlockCount, B.Blocks + B.BlockCount + 1);
  ++B.BlockCount;
  B.Blocks[Place] = new (allocate(sizeof(RunBlock))) RunBlock;
  return *B.Blocks[Place];
}

static void insertAt(Body &B, Position At, Run New) {
  if (B.BlockCount == 0)
    insertBlock(B, 0);
  else if (At.Block == B.BlockCount)
    At = {At.Block - 1, B.Blocks[At.Block - 1]->Count};
  if (RunBlock &Full = *B.Blocks[At.Block]; Full.Count == RunBlock::Capacity) {
    constexpr int Half = RunBlock::Capacity / 2;
    RunBlock &Upper = insertBlock(B, At.Block + 1);
    std::copy_n(Full.Items + Half, Half, Upper.Items);
    Full.Count = Upper.Count = Half;
    if (At.Index > Half)
      At = {At.Block + 1, At.Index - Half};
  }
  RunBlock &Block = *B.Blocks[At.Block];
  std::copy_backward(Block.Items + At.Index, Block.Items + Block.Count,
                     Block.Items + Block.Count + 1);
  Block.Items[At.Index] = New;
  ++Block.Count;
  ++B.RunCount;
  B.Size += New.length();
}

static void eraseAt(Body &B, Position At) {
  RunBlock &Block = *B.Blocks[At.Block];
  --B.RunCount;
  B.Size -= Block.Items[At.Index].length();
  std::copy(Block.Items + At.Index + 1, Block.Items + Block.Count, Block.Items + At.Index);
  if (--Block.Count > 0)
    return;
  destroy(&Block);
  std::copy(B.Blocks + At.Block + 1, B.Blocks + B.BlockCount, B.Blocks + At.Block);
  --B.BlockCount;
}

static void replaceAt(Body &B, Position At, Run New) {
  B.Size += New.length() - at(B, At).length();
  at(B, At) = New;
}

void add(Body &B, Run Added) {
  auto Touches = [&](Position At) {
    return isValid(B, At) && at(B, At).First <= int64_t{Added.Last} + 1;
  };
  Position At = find(B, int64_t{Added.First} - 1);
  if (!Touches(At))
    return insertAt(B, At, Added);
  // The first run that it touches grows, and swallows the others.
  Run Joined = {std::min(at(B, At).First, Added.First), std::max(at(B, At).Last, Added.Last)};
  while (Touches(next(B, At))) {
    Joined.Last = std::max(Joined.Last, at(B, next(B, At)).Last);
    eraseAt(B, next(B, At));
  }
  replaceAt(B, At, Joined);
}

void remove(Body &B, Run Removed) {
  while (true) {
    Position At = find(B, Removed.First);
    if (!isValid(B, At) || at(B, At).First > Removed.Last)
      return;
    Run Old = at(B, At);
    bool KeepsStart = Old.First < Removed.First;
    if (Old.Last > Removed.Last) {
      replaceAt(B, At, {Removed.Last + 1, Old.Last});
      if (KeepsStart)
        insertAt(B, At, {Old.First, Removed.First - 1});
      return;
    }
    if (KeepsStart)
      replaceAt(B, At, {Old.First, Removed.First - 1});
    else
      eraseAt(B, At);
  }
}

void shift(Body &B, int64_t Offset) {
  for (Position At = {0, 0}; isValid(B, At); At = next(B, At))
    at(B, At) = {static_cast<int32_t>(at(B, At).First + Offset),
                 static_cast<int32_t>(at(B, At).Last + Offset)};
}

} // namespace setlan::rt::runs
