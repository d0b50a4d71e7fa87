#include "engine/number_index.hpp"

#include <gtest/gtest.h>

#include <set>

#include "geometry/random.hpp"

namespace coopguard::test {
namespace {

TEST(NumberIndex, AgreesWithAScanOfAllAgents) {
  constexpr AgentIndex agents = 40;
  const parallel::Team team(3);
  Random random(1);
  const auto any_number = [&] {
    return random.below(4) == 0 ? ~Word{0} - random.below(20) : random.below(50);
  };
  NumberIndex index(agents);
  std::vector<std::optional<NumberedKey>> expected(agents);
  for (int round = 0; round < 500; ++round) {
    for (std::optional<NumberedKey>& number : expected) {
      if (random.below(3) == 0) number = NumberedKey{Key{random.below(3)}, any_number()};
      if (random.below(9) == 0) number.reset();
    }
    parallel::for_chunks(agents, 8, [&](std::size_t begin, std::size_t end) {
      for (auto agent = static_cast<AgentIndex>(begin); agent < end; ++agent)
        index.listen(agent, expected[agent]);
      index.flush();
    });

    const KeyRange range{Key{random.below(3)}, any_number(), any_number()};
    std::multiset<AgentIndex> found;
    EXPECT_TRUE(
        index.all_of(range, [&](AgentIndex agent) { return found.insert(agent) != found.end(); }));
    for (AgentIndex agent = 0; agent < agents; ++agent) {
      const std::optional<NumberedKey>& own = expected[agent];
      const bool is_in =
          own && own->key == range.key && range.first <= own->number && own->number <= range.last;
      ASSERT_EQ(found.count(agent), is_in ? 1U : 0U);
      ASSERT_EQ(index.is_in(range, agent), is_in);
    }
  }
}

}  // namespace
}  // namespace coopguard::test
