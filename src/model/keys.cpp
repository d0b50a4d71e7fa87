#include "coopguard/model/keys.hpp"

#include <iterator>
#include <stdexcept>
#include <string>
#include <vector>

#include "coopguard/geometry/number.hpp"
#include "geometry/hash.hpp"

namespace coopguard {

Key make_key(std::initializer_list<Word> parts) { return Key{hash_all(parts)}; }

Key address_of(const RationalPoint& point) {
  // Scrambled once more, since the hash of the point (1, y) is that of the list {y}.
  if (point.on_grid()) return Key{scramble(hash_point(point.floor()))};
  const Homogeneous exact = point.homogeneous();
  std::vector<std::uint64_t> limbs{hash_point(point.floor())};
  for (const Integer* number : {&exact.x, &exact.y, &exact.w})
    export_bits(*number, std::back_inserter(limbs), 64);
  return Key{hash_all(limbs)};
}

void Keys::refuse() { throw std::length_error("more than " + std::to_string(capacity) + " keys"); }

}  // namespace coopguard
