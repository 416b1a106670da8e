// Control groups, as made-up /proc and /sys trees.
#include "platform/MemoryLimit.h"

#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>

namespace setlan::rt::platform {
namespace {

class MemoryLimit : public testing::Test {
protected:
  void SetUp() override {
    ASSERT_NE(mkdtemp(Root.data()), nullptr);
    write("/proc/meminfo", "MemTotal: 99999 kB\nMemFree: 1 kB\nMemAvailable:    1000 kB\n");
  }
  void TearDown() override { std::filesystem::remove_all(Root); }

  void write(const std::string &Path, const std::string &Text) {
    std::filesystem::create_directories(std::filesystem::path(Root + Path).parent_path());
    std::ofstream(Root + Path) << Text;
  }

  std::string Root = testing::TempDir() + "groups-XXXXXX";
};

TEST_F(MemoryLimit, IsTheMachinesWithoutAGroup) { EXPECT_EQ(availableMemory(Root), 1024000U); }

TEST_F(MemoryLimit, IsTheTightestOfAGroupAndItsParents) {
  write("/proc/self/cgroup", "0::/class/student/job\n");
  write("/sys/fs/cgroup/class/student/job/memory.max", "max\n");
  write("/sys/fs/cgroup/class/student/memory.max", "5000\n");
  write("/sys/fs/cgroup/class/student/memory.current", "1000\n");
  EXPECT_EQ(availableMemory(Root), 4000U);
  write("/sys/fs/cgroup/class/memory.max", "90000\n");
  write("/sys/fs/cgroup/class/memory.current", "89000\n");
  EXPECT_EQ(availableMemory(Root), 1000U);
  write("/sys/fs/cgroup/class/memory.current", "91000\n");
  EXPECT_EQ(availableMemory(Root), 0U);
}

TEST_F(MemoryLimit, CountsCachedFilesAsFree) {
  write("/proc/self/cgroup", "5:cpu,cpuacct:/other\n4:memory:/job\n0::/\n");
  write("/sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n");
  write("/sys/fs/cgroup/memory/job/memory.limit_in_bytes", "5000\n");
  write("/sys/fs/cgroup/memory/job/memory.usage_in_bytes", "4900\n");
  write("/sys/fs/cgroup/memory/job/memory.stat",
        "active_file 1\ntotal_inactive_file 2000\ntotal_active_file 400\n");
  EXPECT_EQ(availableMemory(Root), 2500U);
}

TEST_F(MemoryLimit, FindsAContainersGroupAtTheTop) {
  write("/proc/self/cgroup", "0::/hidden/by/the/container");
  write("/sys/fs/cgroup/memory.max", "7000\n");
  EXPECT_EQ(availableMemory(Root), 7000U);
}

} // namespace
} // namespace setlan::rt::platform
