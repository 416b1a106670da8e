#include "Driver/Target.h"

namespace setlan::driver {

bool fitsTarget(const llvm::Triple &Given, const llvm::Triple &Wanted) {
  // By name, since LLVM's releases disagree on whether "wasip1" is another system than "wasi".
  bool IsWasi = Given.getOSName() == "wasi" || Given.getOSName() == "wasip1";
  bool SameSystem = Wanted.isWasm() ? IsWasi : Given.getOS() == Wanted.getOS() && !Given.isX32();
  return Given.getArch() == Wanted.getArch() &&
         (SameSystem || Given.getOSName().empty() || Given.getOSName() == "unknown");
}

const Target *findTarget(ArrayRef<Target> Targets, StringRef Name) {
  llvm::Triple Given(llvm::Triple::normalize(Name));
  // For a bare "windows", LLVM fills in Microsoft's library.
  bool IsOurLibrary = Given.getEnvironmentName().empty() || Given.getEnvironmentName() == "gnu" ||
                      Name.ends_with("-windows");
  for (const Target &Known : Targets)
    if (Given.getOS() != llvm::Triple::UnknownOS && IsOurLibrary &&
        fitsTarget(Given, Known.triple()))
      return &Known;
  return nullptr;
}

} // namespace setlan::driver
