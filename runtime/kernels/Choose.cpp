#include "kernels/Kernels.h"

#include <string_view>

namespace setlan::rt {

void chooseKernels(const char *Name) {
  std::string_view Wanted = Name ? Name : "";
  std::span<const Kernels *const> Supported = supportedKernels();
  Kernel = *Supported.front();
  for (const Kernels *Table : Supported)
    if (Table->Name == Wanted)
      Kernel = *Table;
}

} // namespace setlan::rt
