// What the dump options print, as text or as JSON. Each stage is shown as it was when it
// ended, and only if it had no error.
#pragma once

#include "Driver/Options.h"
#include "Driver/PassWatcher.h"

namespace setlan::driver {

class Dumps {
public:
  Dumps(const Options &Opts, const syntax::Unit &U) : Opts(Opts), U(U) {}

  void afterLexing();
  void afterParsing();
  void afterChecking();
  /// Lowering counts as a pass here.
  void afterPass(StringRef Name);
  void afterAllPasses();
  void afterLLVM(ArrayRef<IRSnapshot> Snapshots);
  /// All that has been dumped.
  std::string take();

private:
  void addCore(StringRef After, const std::string &Core, bool HasHeading);

  const Options &Opts;
  const syntax::Unit &U;
  std::string Text;
  /// For `--json`: the name and the JSON text of each member, and of each stage of Core.
  std::vector<std::pair<StringRef, std::string>> Members;
  std::vector<std::string> CoreStages;
  bool TreeIsSound = false;
  std::string PreviousCore;
};

} // namespace setlan::driver
