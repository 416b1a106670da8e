// The stages and the messages as JSON. docs/commands.md describes the keys.
#pragma once

#include "Driver/Listing.h"
#include "Driver/PassWatcher.h"
#include "Sema/Language.h"

namespace setlan::driver {

std::string tokensAsJson(const syntax::Unit &U);
std::string treeAsJson(const syntax::Unit &U);
std::string symbolsAsJson(const syntax::Unit &U);
/// `Text` is the same program as it is printed.
std::string coreAsJson(const core::Program &P, const SourceManager &Sources, StringRef After,
                       StringRef Text);
std::string snapshotsAsJson(ArrayRef<IRSnapshot> Snapshots);
/// These three are for `--source-map`. The first is a whole document.
std::string listingAsJson(const Listing &Code, const SourceManager &Sources);
std::string mappedSnapshotsAsJson(ArrayRef<IRSnapshot> Snapshots, const SourceManager &Sources);
std::string mappedCoreAsJson(const core::Program &P, const SourceManager &Sources, StringRef After);
/// A whole document. `Complaints` are errors that have no place in a file.
std::string diagnosticsAsJson(const Diagnostics &All, const SourceManager &Sources,
                              ArrayRef<std::string> Complaints);
/// Makes one such document of several.
std::string joinDiagnostics(ArrayRef<std::string> Documents);

} // namespace setlan::driver
