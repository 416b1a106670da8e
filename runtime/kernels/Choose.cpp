#include "kernels/Kernels.h"

#include <string_view>

namespace setlan::rt {

Kernels Kernel;

void chooseKernels(const char *Widest) {
  __builtin_cpu_init();
  std::string_view Limit = Widest ? Widest : "";
  bool UseAvx2 =
      Limit != "portable" && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2");
  bool UseAvx512 = UseAvx2 && Limit != "avx2" && __builtin_cpu_supports("avx512bw") &&
                   __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
                   __builtin_cpu_supports("avx512vbmi2") &&
                   __builtin_cpu_supports("avx512vpopcntdq");
  if (UseAvx512)
    Kernel = Avx512Kernels;
  else
    Kernel = UseAvx2 ? Avx2Kernels : PortableKernels;
}

} // namespace setlan::rt
