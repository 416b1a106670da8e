#include "Explorer/Gzip.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ErrorHandling.h"

#define ZLIB_CONST
#include <zlib.h>

namespace setlan::explorer {

std::string gzip(StringRef Bytes, Effort Level) {
  constexpr int WithGzipHeader = 16;
  constexpr int UsualMemoryLevel = 8;
  z_stream Stream = {};
  if (deflateInit2(&Stream, static_cast<int>(Level), Z_DEFLATED, MAX_WBITS + WithGzipHeader,
                   UsualMemoryLevel, Z_DEFAULT_STRATEGY) != Z_OK)
    llvm::report_bad_alloc_error("zlib");
  // With this much room, one call does it all.
  std::string Packed(deflateBound(&Stream, Bytes.size()), 0);
  Stream.next_in = Bytes.bytes_begin();
  Stream.avail_in = Bytes.size();
  Stream.next_out = reinterpret_cast<Bytef *>(Packed.data());
  Stream.avail_out = Packed.size();
  deflate(&Stream, Z_FINISH);
  Packed.resize(Stream.total_out);
  Packed.shrink_to_fit();
  deflateEnd(&Stream);
  return Packed;
}

bool acceptsGzip(StringRef Encodings) {
  for (StringRef Item : llvm::split(Encodings, ',')) {
    auto [Name, Weight] = Item.split(';');
    if (Name.trim() == "gzip") // A weight of zero, as in `gzip;q=0`, refuses it.
      return Weight.empty() || Weight.find_first_of("123456789") != StringRef::npos;
  }
  return false;
}

} // namespace setlan::explorer
