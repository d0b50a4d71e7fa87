#include <gtest/gtest.h>

#include "harness/shell.hpp"
#include "host/launch/thread_defaults.hpp"

namespace coopguard::test {

TEST(DefaultThreads, AreTheShareOfTheCoresThatAProcessWasGiven) {
  EXPECT_EQ(default_threads({.own = 16}), 16U);
  EXPECT_EQ(default_threads({.own = 16, .quota = 2}), 2U);
  EXPECT_EQ(default_threads({.own = 16, .of_slurm_task = 4}), 4U);
  // Unbound ranks share the launcher's cores. A bound one keeps to its own.
  EXPECT_EQ(default_threads({.own = 16, .of_launcher = 16, .ranks_here = 3}), 5U);
  EXPECT_EQ(default_threads({.own = 1, .of_launcher = 16, .ranks_here = 2}), 1U);
  EXPECT_EQ(default_threads({.own = 2, .of_launcher = 2, .ranks_here = 30}), 1U);
  EXPECT_EQ(default_threads({.asked = 7, .own = 2, .of_slurm_task = 1}), 7U);
}

class ThreadLimits : public ShellTest {};

TEST_F(ThreadLimits, IncludeTheQuotasOfParentGroupsOfEitherVersion) {
  const std::string folder = shell("mkdir -p job/step cpu,cpuacct/job/step; printf %s $PWD").out;
  write("job/step/cpu.max", "max 100000");
  write("job/cpu.max", "250000 100000");
  write("cpu,cpuacct/job/step/cpu.cfs_quota_us", "-1");
  write("cpu,cpuacct/cpu.cfs_quota_us", "100000");
  write("cpu,cpuacct/cpu.cfs_period_us", "50000");
  for (const auto& [groups, cores] : {std::pair{"0::/job/step", 3U},
                                      {"5:memory:/\n4:cpu,cpuacct:/job/step", 2U},
                                      {"0::/other", 0U}}) {
    write("groups", groups);
    EXPECT_EQ(cgroup_quota(folder, folder + "/groups"), cores) << groups;
  }
}

TEST_F(ThreadLimits, ComeFromOpenMpsVariablesOnlyIfThoseMakeSense) {
  const auto threads = [&](const std::string& variables) {
    return std::stoul(
        shell(variables + " coopguard run $PLAN --json | sed -n 's/^  \"threads\"://p'").out);
  };
  EXPECT_EQ(threads("OMP_NUM_THREADS=-1"), threads("OMP_NUM_THREADS="));
  EXPECT_EQ(threads("OMP_NUM_THREADS=5 OMP_THREAD_LIMIT=3"), 3U);
}

TEST_F(ThreadLimits, ThatCannotBeMetAreNoVerdict) {
#ifdef __SANITIZE_ADDRESS__
  GTEST_SKIP() << "The sanitizer needs more addresses than this test leaves.";
#endif
  const Outcome outcome =
      shell("ulimit -s 8192 -v 1000000; coopguard solve $PLAN --sight 9 --effort 1 --threads 1000");
  EXPECT_EQ(outcome.status, 3);
  EXPECT_NE(outcome.err.find("cannot start 1000 threads"), std::string::npos) << outcome.err;
}

}  // namespace coopguard::test
