#include <gtest/gtest.h>
#include <numeric>
#include <set>
#include <stdexcept>
#include <thread>

#include "geometry/hash.hpp"
#include "geometry/random.hpp"
#include "harness/test_agents.hpp"
#include "support/parallel_sort.hpp"

namespace coopguard::test {

namespace {

TEST(Parallel, SortsAsTheStandardLibraryDoes) {
  const parallel::Team threads(3);
  Random random(1);
  for (const std::size_t size : {0U, 2U, 48U, 49U, 1023U, 2048U, 2049U, 5000U, 40000U}) {
    for (const std::uint64_t bits : {3ULL, 0xfffffULL, 0x8000'0100'0000'f001ULL, ~0ULL}) {
      std::vector<std::pair<std::uint64_t, std::size_t>> items(size);
      for (std::size_t i = 0; i < size; ++i) items[i] = {scramble(random.below(1000000)) & bits, i};
      auto expected = items;
      std::ranges::sort(expected);
      parallel::sort(items, [](const auto& item) { return item.first; });
      EXPECT_TRUE(items == expected) << size;
    }
  }
}

TEST(Recycle, KeepsASmallListsMemoryAndGivesALargeOnesBack) {
  for (const std::size_t size : {1000U, 1'000'000U}) {
    std::vector<std::uint64_t> items(size);
    recycle(items);
    EXPECT_TRUE(items.empty());
    EXPECT_EQ(items.capacity(), size == 1000 ? size : 0);
  }
}

TEST(Parallel, UsesAllItsThreadsAndLosesNothing) {
  const parallel::Team threads(3);
  parallel::SharedList<std::thread::id> workers;
  std::size_t arrived = 0;
  // No chunk ends before three have begun, so a single thread would never finish.
  parallel::for_each_index(100, 1, [&](std::size_t /*index*/) {
    workers.add(std::this_thread::get_id());
    parallel::add_to<std::size_t>(arrived, 1);
    while (parallel::peek(arrived) < 3) std::this_thread::yield();
  });
  EXPECT_EQ(workers.all().size(), 100U);
  EXPECT_EQ(std::set(workers.all().begin(), workers.all().end()).size(), 3U);
}

TEST(Parallel, ThrowsWhatTheFirstChunkThatFailsThrows) {
  const parallel::Team threads(3);
  try {
    parallel::for_each_index(1000, 10, [](std::size_t index) {
      if (index >= 105) throw std::runtime_error(std::to_string(index));
    });
    FAIL();
  } catch (const std::runtime_error& error) {
    EXPECT_STREQ(error.what(), "105");
  }
  EXPECT_FALSE(parallel::is_in_loop());
}

}  // namespace

}  // namespace coopguard::test
