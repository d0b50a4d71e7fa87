#include "engine/key_table.hpp"

#include <gtest/gtest.h>

#include <map>

#include "geometry/random.hpp"

namespace coopguard::test {
namespace {

TEST(KeyTable, AgreesWithAMapWhenHashesCrowdTheEndOfIt) {
  Random random(1);
  KeyTable table;
  std::map<std::uint32_t, std::uint32_t> expected;
  for (std::uint32_t i = 0; i < 4000; ++i) {
    const auto hash = static_cast<std::uint32_t>((random.below(12) << 16U) - 8 + random.below(12));
    const std::uint32_t value = random.below(2) == 0 ? none : i;
    ASSERT_EQ(table.exchange(hash, value),
              std::exchange(expected.try_emplace(hash, none).first->second, value));
    for (const auto& [other, its_value] : expected) ASSERT_EQ(table.find(other), its_value);
  }
}

}  // namespace
}  // namespace coopguard::test
