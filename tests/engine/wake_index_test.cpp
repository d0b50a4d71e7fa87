#include "engine/wake_index.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "geometry/random.hpp"

namespace coopguard::test {
namespace {

TEST(WakeIndex, AgreeWithAScanOfAllAgents) {
  constexpr AgentIndex agents = 8;
  constexpr std::size_t keys = 5;
  Random random(1);
  WakeIndex listeners(agents);
  std::vector<Keys> expected(agents);
  for (int i = 0; i < 5000; ++i) {
    const auto agent = static_cast<AgentIndex>(random.below(agents));
    expected[agent] = {};
    for (std::size_t count = random.below(5); count > 0; --count)
      expected[agent].add(Key{random.below(keys)});
    listeners.listen(agent, expected[agent], agent % 2 == 0);

    const Key key{random.below(keys)};
    std::multiset<AgentIndex> woken;
    for (const bool follows : {false, true}) {
      listeners.for_each(key, follows, [&](AgentIndex sleeper) {
        EXPECT_EQ(sleeper % 2 == 0, follows);
        woken.insert(sleeper);
      });
    }
    for (AgentIndex other = 0; other < agents; ++other) {
      ASSERT_EQ(static_cast<std::ptrdiff_t>(woken.count(other)),
                std::ranges::count(expected[other], key));
    }
  }
}

}  // namespace
}  // namespace coopguard::test
