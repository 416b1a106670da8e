// The kernels for WebAssembly's vectors. An engine without them refuses the whole module.
#include "kernels/Vector128.h"

#include <bit>
#include <wasm_simd128.h>

namespace setlan::rt {
namespace {

struct Simd128 {
  /// Counts the bits of each byte, adds neighbours twice, and then the halves of each word.
  static Words128 popcounts(Words128 Values) {
    v128_t Bytes = wasm_i8x16_popcnt(std::bit_cast<v128_t>(Values));
    auto Halves = std::bit_cast<Words128>(
        wasm_u32x4_extadd_pairwise_u16x8(wasm_u16x8_extadd_pairwise_u8x16(Bytes)));
    return (Halves + (Halves << 32)) >> 32;
  }

  static unsigned laneBits(Ints128 Mask) { return wasm_i32x4_bitmask(std::bit_cast<v128_t>(Mask)); }

  static Ints128 pickBytes(Ints128 Values, Ints128 Numbers) {
    return std::bit_cast<Ints128>(
        wasm_i8x16_swizzle(std::bit_cast<v128_t>(Values), std::bit_cast<v128_t>(Numbers)));
  }
};

} // namespace

std::span<const Kernels *const> supportedKernels() {
  static constexpr Kernels SimdKernels = kernels128<Simd128>("simd128");
  static constexpr const Kernels *All[] = {&SimdKernels, &PortableKernels};
  return All;
}

} // namespace setlan::rt
