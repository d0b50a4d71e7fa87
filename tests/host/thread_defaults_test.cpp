#include <gtest/gtest.h>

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

}  // namespace coopguard::test
