// The kernels for NEON, which every 64-bit ARM has.
#include "kernels/Vector128.h"

#include <arm_neon.h>
#include <bit>

namespace setlan::rt {
namespace {

struct Neon {
  /// Counts the bits of each byte, and adds neighbours three times.
  static Words128 popcounts(Words128 Values) {
    uint8x16_t Bytes = vcntq_u8(std::bit_cast<uint8x16_t>(Values));
    return std::bit_cast<Words128>(vpaddlq_u32(vpaddlq_u16(vpaddlq_u8(Bytes))));
  }

  static unsigned laneBits(Ints128 Mask) {
    return vaddvq_u32(std::bit_cast<uint32x4_t>(Mask & Ints128{1, 2, 4, 8}));
  }

  static Ints128 pickBytes(Ints128 Values, Ints128 Numbers) {
    return std::bit_cast<Ints128>(
        vqtbl1q_u8(std::bit_cast<uint8x16_t>(Values), std::bit_cast<uint8x16_t>(Numbers)));
  }
};

} // namespace

std::span<const Kernels *const> supportedKernels() {
  static constexpr Kernels NeonKernels = kernels128<Neon>("neon");
  static constexpr const Kernels *All[] = {&NeonKernels, &PortableKernels};
  return All;
}

} // namespace setlan::rt
