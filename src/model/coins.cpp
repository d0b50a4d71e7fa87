#include "coopguard/model/coins.hpp"

#include <stdexcept>

#include "geometry/hash.hpp"

namespace coopguard {

std::uint64_t Coins::bits() {
  return hash_combine(hash_combine(hash_combine(seed_, id_), round_), drawn_++);
}

std::uint64_t Coins::below(std::uint64_t count) {
  if (count == 0) throw std::invalid_argument("it drew a number below 0");
  // Without the first 2^64 mod count values, each remainder is as common as any other.
  const std::uint64_t surplus = -count % count;
  std::uint64_t drawn = bits();
  while (drawn < surplus) drawn = bits();
  return drawn % count;
}

}  // namespace coopguard
