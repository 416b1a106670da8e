#pragma once

#include "Core/Text.h"
#include "Opt/Opt.h"
#include "llvm/Support/raw_ostream.h"

namespace setlan {

/// A valid program must stay valid through every pass, and its text must read back.
inline void runCheckedPasses(core::Program &P, const SourceManager &Sources) {
  auto Verify = [&](StringRef After) {
    if (std::optional<core::Fault> Found = core::verify(P))
      llvm::report_fatal_error(After + ": " + Found->Problem.str());
  };
  Verify("start");
  for (StringRef Name : opt::passNames()) {
    opt::runPass(Name, P, {});
    Verify(Name);
  }
  std::string Text;
  llvm::raw_string_ostream Out(Text);
  core::print(P, Out, &Sources);
  SourceManager Printed;
  Printed.MostBytes = MaxGeneratedBytes;
  Diagnostics Diags;
  core::Program Again;
  if (!core::parse(*llvm::cantFail(Printed.add("printed", Text)), Printed, Diags, Again))
    llvm::report_fatal_error("printed Core does not read back: " +
                             Twine(Diags.sorted().front().Message));
}

} // namespace setlan
