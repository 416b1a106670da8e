#include "kernels/Kernels.h"
#include "platform/Cpu.h"

#include <string_view>

namespace setlan::rt {

void chooseKernels(const char *Widest) {
  std::string_view Limit = Widest ? Widest : "";
  if (Limit == "portable" || !platform::hasAvx2())
    Kernel = PortableKernels;
  else if (Limit == "avx2" || !platform::hasAvx512())
    Kernel = Avx2Kernels;
  else
    Kernel = Avx512Kernels;
}

} // namespace setlan::rt
