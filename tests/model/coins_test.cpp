#include <gtest/gtest.h>
#include <array>
#include <set>

#include "coopguard/model/coins.hpp"

namespace coopguard::test {

TEST(Coins, DifferByEachOfSeedAgentRoundAndDraw) {
  std::set<std::uint64_t> drawn;
  for (std::uint64_t i = 0; i < 1000; ++i) {
    Coins coins(i % 10, i / 10 % 10, i / 100);
    drawn.insert({coins.bits(), coins.bits()});
  }
  EXPECT_EQ(drawn.size(), 2000U);
  EXPECT_EQ(Coins(1, 2, 3).bits(), Coins(1, 2, 3).bits());
}

TEST(Coins, AreUniformWhereARemainderWouldNotBe) {
  // The first third of this range would come up half of the time.
  constexpr std::uint64_t third = std::uint64_t{1} << 62U;
  std::array<int, 3> counts{};
  for (Word id = 0; id < 9000; ++id) ++counts.at(Coins(0, id, 1).below(3 * third) / third);
  for (const int count : counts) EXPECT_NEAR(count, 3000, 200);
  EXPECT_THROW(Coins(0, 0, 0).below(0), std::invalid_argument);
}

}  // namespace coopguard::test
