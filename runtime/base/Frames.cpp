// A stack on the heap, for WebAssembly, whose engines allow only about a megabyte of their own.
// lib/Driver/Passes/HeapFrames.cpp makes the code that uses it.
#include "base/Heap.h"
#include "setlan_fast.h"

namespace setlan::rt {

static size_t BytesInFrames;

bool setlan_fast_are_frames_full() { return BytesInFrames > size_t{256} << 20; }

Frame *setlan_fast_push_frame(Frame *Caller, Frame *(*Step)(Frame *), int32_t Bytes, void *Result) {
  BytesInFrames += Bytes;
  return new (allocate(Bytes)) Frame{Caller, Step, Bytes, Result};
}

Frame *setlan_fast_pop_frame(Frame *Done) {
  Frame *Caller = Done->Caller;
  BytesInFrames -= Done->Bytes;
  deallocate(Done, Done->Bytes);
  return Caller;
}

void *setlan_fast_frame_result(const Frame *Current) { return Current->Result; }

void setlan_fast_run_frames(Frame *Current) {
  while (Current)
    Current = Current->Step(Current);
}

} // namespace setlan::rt
