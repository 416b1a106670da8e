// Building a set in one go, without a search for each element.
#pragma once

#include "set/forms/Body.h"
#include "set/forms/Chunk.h"

#include <utility>

namespace setlan::rt {

/// Takes ascending elements from `Min` to `Max`, at most `Capacity` of them, for a bitmap, a list
/// or a tree.
class Builder {
public:
  Builder(Form Kind, int32_t Min, int32_t Max, int64_t Capacity);
  void append(const int32_t *Items, size_t Count);
  /// Every integer from `First` to `Last`.
  void appendRun(int32_t First, int32_t Last);
  Body *finish();

private:
  void appendToTree(const int32_t *Items, size_t Count);
  void finishChunk();

  Body *Result;
  /// The chunk being filled: in `Pending` while that has room, then in `Dense`.
  unsigned Key = 0;
  size_t PendingCount = 0;
  ChunkBitmap *Dense = nullptr;
  uint16_t Pending[Thresholds::ChunkArrayRoom];
};

/// A set that lives in its value. `Max` is less than 64 above `Min`.
IntSet inValue(const int32_t *Items, size_t Count, int64_t Min, int64_t Max);

/// For elements in any order, which lie from `Min` to `Max`.
std::pair<int32_t, int32_t> extremes(const int32_t *Items, size_t Count);
Body *flatFromUnsorted(const int32_t *Items, size_t Count, int32_t Min, int32_t Max);
void sortElements(int32_t *Items, size_t Count, int32_t Min, int32_t Max);

} // namespace setlan::rt
