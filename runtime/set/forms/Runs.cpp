#include "set/forms/Runs.h"

namespace setlan::rt::runs {

Body *create() { return rt::create<Body>(RunsForm{}); }

static size_t bytesFor(int32_t Blocks) { return Blocks * sizeof(RunBlock *); }

static void release(RunBlock *Block) {
  if (--Block->Refs == 0)
    destroy(Block);
}

void releaseStorage(Body &B) {
  for (RunBlock *Block : blocksOf(B))
    release(Block);
  deallocate(static_cast<void *>(B.as<RunsForm>().Blocks),
             bytesFor(B.as<RunsForm>().BlockCapacity));
}

void copyStorage(Body &B) {
  std::span<RunBlock *> Shared = blocksOf(B);
  auto &Runs = B.as<RunsForm>();
  Runs.Blocks = static_cast<RunBlock **>(allocate(bytesFor(Runs.BlockCapacity)));
  std::ranges::copy(Shared, Runs.Blocks);
  for (RunBlock *Block : Shared)
    ++Block->Refs;
}

/// The block at `Place`, copied if need be, to change.
static RunBlock &ownBlock(Body &B, int32_t Place) {
  RunBlock *&Block = blocksOf(B)[Place];
  if (Block->Refs > 1) {
    --Block->Refs;
    Block = rt::create<RunBlock>(*Block);
    Block->Refs = 1;
  }
  return *Block;
}

Position find(const Body &B, int64_t X) {
  auto EndsBefore = [X](Run R) { return R.Last < X; };
  std::span<RunBlock *> Blocks = blocksOf(B);
  auto Found = std::ranges::partition_point(
      Blocks, [&](RunBlock *Each) { return EndsBefore(Each->Items[Each->Count - 1]); });
  if (Found == Blocks.end())
    return end(B);
  std::span<Run> Items((*Found)->Items, (*Found)->Count);
  return {static_cast<int32_t>(Found - Blocks.begin()),
          static_cast<int32_t>(std::ranges::partition_point(Items, EndsBefore) - Items.begin())};
}

Position next(const Body &B, Position At) {
  bool EndsBlock = At.Index + 1 == blocksOf(B)[At.Block]->Count;
  return EndsBlock ? Position{At.Block + 1, 0} : Position{At.Block, At.Index + 1};
}

Position previous(const Body &B, Position At) {
  if (At.Index > 0)
    return {At.Block, At.Index - 1};
  return {At.Block - 1, At.Block == 0 ? 0 : blocksOf(B)[At.Block - 1]->Count - 1};
}

bool contains(const Body &B, int32_t X) {
  Position At = find(B, X);
  return isRun(B, At) && at(B, At).First <= X;
}

static RunBlock &insertBlock(Body &B, int32_t Place) {
  auto &Runs = B.as<RunsForm>();
  if (Runs.BlockCount == Runs.BlockCapacity) {
    int32_t Capacity = 2 * (Runs.BlockCount + 1);
    Runs.Blocks = static_cast<RunBlock **>(reallocate(
        static_cast<void *>(Runs.Blocks), bytesFor(Runs.BlockCapacity), bytesFor(Capacity)));
    Runs.BlockCapacity = Capacity;
  }
  ++Runs.BlockCount;
  std::shift_right(Runs.Blocks + Place, Runs.Blocks + Runs.BlockCount, 1);
  Runs.Blocks[Place] = new (allocate(sizeof(RunBlock))) RunBlock;
  return *Runs.Blocks[Place];
}

static void insertAt(Body &B, Position At, Run New) {
  if (blocksOf(B).empty())
    insertBlock(B, 0);
  else if (!isRun(B, At))
    At = {At.Block - 1, blocksOf(B).back()->Count};
  if (RunBlock &Full = ownBlock(B, At.Block); Full.Count == Threshold.MaxBlockRuns) {
    int32_t Half = Full.Count / 2;
    RunBlock &Upper = insertBlock(B, At.Block + 1);
    std::copy_n(Full.Items + Half, Half, Upper.Items);
    Full.Count = Upper.Count = Half;
    if (At.Index > Half)
      At = {At.Block + 1, At.Index - Half};
  }
  RunBlock &Block = ownBlock(B, At.Block);
  ++Block.Count;
  std::shift_right(Block.Items + At.Index, Block.Items + Block.Count, 1);
  Block.Items[At.Index] = New;
  ++B.as<RunsForm>().RunCount;
  B.Size += New.length();
}

static void eraseAt(Body &B, Position At) {
  auto &Runs = B.as<RunsForm>();
  RunBlock &Block = ownBlock(B, At.Block);
  --Runs.RunCount;
  B.Size -= Block.Items[At.Index].length();
  std::shift_left(Block.Items + At.Index, Block.Items + Block.Count, 1);
  if (--Block.Count > 0)
    return;
  release(&Block);
  std::shift_left(Runs.Blocks + At.Block, Runs.Blocks + Runs.BlockCount, 1);
  --Runs.BlockCount;
}

static void replaceAt(Body &B, Position At, Run New) {
  B.Size += New.length() - at(B, At).length();
  ownBlock(B, At.Block).Items[At.Index] = New;
}

void add(Body &B, Run Added) {
  auto Touches = [&](Position At) {
    return isRun(B, At) && at(B, At).First <= int64_t{Added.Last} + 1;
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
    if (!isRun(B, At) || at(B, At).First > Removed.Last)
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

void addOverlap(Body &B, const Body &Source, Run Within) {
  forEach(Source, Within, [&](Run Common) { add(B, Common); });
}

void shift(Body &B, int64_t Offset) {
  for (Position At = {0, 0}; isRun(B, At); At = next(B, At))
    replaceAt(B, At,
              {static_cast<int32_t>(at(B, At).First + Offset),
               static_cast<int32_t>(at(B, At).Last + Offset)});
}

bool isValid(const Body &B) {
  int64_t Size = 0;
  int64_t Count = 0;
  int64_t Earliest = INT32_MIN;
  for (Position At = {0, 0}; isRun(B, At); At = next(B, At), ++Count) {
    Run Next = at(B, At);
    if (blocksOf(B)[At.Block]->Count == 0 || Next.First < Earliest || Next.Last < Next.First)
      return false;
    Size += Next.length();
    Earliest = int64_t{Next.Last} + 2;
  }
  return Size == B.Size && Count == count(B);
}

} // namespace setlan::rt::runs
