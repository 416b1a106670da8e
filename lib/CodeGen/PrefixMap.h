// For `-ffile-prefix-map`: the paths that a product records need not be those of this machine.
#pragma once

#include "Basic/LLVM.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/Support/Path.h"

namespace setlan::codegen {

class PrefixMap {
public:
  void add(StringRef Old, StringRef New) { Pairs.emplace_back(Old, New); }

  /// Of the prefixes that fit, the one added last counts.
  std::string apply(StringRef Path) const {
    llvm::SmallString<128> Mapped(Path);
    for (auto [Old, New] : llvm::reverse(Pairs))
      if (llvm::sys::path::replace_path_prefix(Mapped, Old, New))
        break;
    return std::string(Mapped);
  }

private:
  SmallVector<std::pair<StringRef, StringRef>, 0> Pairs;
};

} // namespace setlan::codegen
