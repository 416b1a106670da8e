// The files are described in Linux's Documentation, in admin-guide/cgroup-v2.rst and
// scheduler/sched-bwc.rst.
#include "Host/Cores.h"

#include "Basic/Source.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/MathExtras.h"
#include "llvm/Support/Threading.h"

#include <climits>

namespace setlan::host {

/// Empty if the file cannot be read.
static std::string contentsOf(const Twine &Path) {
  constexpr size_t MostBytes = 64 << 10;
  return llvm::expectedToOptional(readBytes(Path.str(), MostBytes)).value_or("");
}

/// A group may run for `Quota` microseconds in each `Period`. No limit is "max", or -1.
static unsigned coresFor(StringRef Quota, StringRef Period) {
  unsigned Allowed = 0;
  unsigned Every = 0;
  if (Quota.trim().getAsInteger(10, Allowed) || Period.trim().getAsInteger(10, Every) || Every == 0)
    return UINT_MAX;
  return llvm::divideCeil(Allowed, Every);
}

static unsigned coresInVersion1(StringRef Root, StringRef Group) {
  std::string Folder = (Root + "/sys/fs/cgroup/cpu" + Group).str();
  return coresFor(contentsOf(Folder + "/cpu.cfs_quota_us"),
                  contentsOf(Folder + "/cpu.cfs_period_us"));
}

static unsigned coresInVersion2(StringRef Root, StringRef Group) {
  std::string Limit = contentsOf(Root + "/sys/fs/cgroup" + Group + "/cpu.max");
  auto [Quota, Period] = StringRef(Limit).split(' ');
  return coresFor(Quota, Period);
}

unsigned coresOfControlGroup(StringRef Root) {
  unsigned Cores = UINT_MAX;
  std::string Groups = contentsOf(Root + "/proc/self/cgroup");
  // A line is "number:controllers:path". Version 2 names no controllers.
  for (StringRef Line : llvm::split(Groups, '\n')) {
    auto [Controllers, Group] = Line.split(':').second.split(':');
    if (!Controllers.empty() && !llvm::is_contained(llvm::split(Controllers, ','), "cpu"))
      continue;
    auto CoresIn = Controllers.empty() ? coresInVersion2 : coresInVersion1;
    // The groups around it set limits too, up to the top one, which in a container is its own.
    for (; Group.starts_with("/"); Group = Group.rsplit('/').first)
      Cores = std::min({Cores, CoresIn(Root, Group), CoresIn(Root, "")});
  }
  return Cores;
}

unsigned usableCores() {
  return std::clamp(coresOfControlGroup(), 1U, llvm::hardware_concurrency().compute_thread_count());
}

} // namespace setlan::host
