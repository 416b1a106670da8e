// Control groups, as made-up /proc and /sys trees.
#include "Host/Cores.h"

#include <gtest/gtest.h>

#include <climits>
#include <filesystem>
#include <fstream>

namespace setlan::host {
namespace {

class Cores : public testing::Test {
protected:
  void SetUp() override { ASSERT_NE(mkdtemp(Root.data()), nullptr); }
  void TearDown() override { std::filesystem::remove_all(Root); }

  void write(const std::string &Path, const std::string &Text) {
    std::filesystem::create_directories(std::filesystem::path(Root + Path).parent_path());
    std::ofstream(Root + Path) << Text;
  }

  std::string Root = testing::TempDir() + "groups-XXXXXX";
};

TEST_F(Cores, AreTheFewestOfAGroupAndItsParents) {
  EXPECT_EQ(coresOfControlGroup(Root), UINT_MAX);
  write("/proc/self/cgroup", "0::/class/server\n");
  write("/sys/fs/cgroup/class/server/cpu.max", "max 100000\n");
  EXPECT_EQ(coresOfControlGroup(Root), UINT_MAX);
  write("/sys/fs/cgroup/class/cpu.max", "250000 100000\n");
  EXPECT_EQ(coresOfControlGroup(Root), 3U);
}

TEST_F(Cores, AreThoseOfTheTopGroupInAContainer) {
  write("/proc/self/cgroup", "0::/\n");
  write("/sys/fs/cgroup/cpu.max", "50000 100000\n");
  EXPECT_EQ(coresOfControlGroup(Root), 1U);
}

TEST_F(Cores, AreReadFromVersion1Too) {
  write("/proc/self/cgroup", "5:cpuset:/other\n4:cpu,cpuacct:/job\n");
  write("/sys/fs/cgroup/cpu/job/cpu.cfs_period_us", "100000\n");
  write("/sys/fs/cgroup/cpu/job/cpu.cfs_quota_us", "-1\n");
  EXPECT_EQ(coresOfControlGroup(Root), UINT_MAX);
  write("/sys/fs/cgroup/cpu/job/cpu.cfs_quota_us", "400000\n");
  EXPECT_EQ(coresOfControlGroup(Root), 4U);
}

} // namespace
} // namespace setlan::host
