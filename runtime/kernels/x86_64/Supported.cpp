#include "kernels/Kernels.h"
#include "platform/x86_64/Cpu.h"

namespace setlan::rt {

std::span<const Kernels *const> supportedKernels() {
  static constexpr const Kernels *All[] = {&Avx512Kernels, &Avx2Kernels, &PortableKernels};
  if (platform::hasAvx512())
    return All;
  return std::span(All).last(platform::hasAvx2() ? 2 : 1);
}

} // namespace setlan::rt
