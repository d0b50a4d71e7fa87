#include "geometry/winding.hpp"

#include <numeric>
#include <vector>

namespace coopguard {

Winding::Winding(const Ring& ring) : ring_(ring) {
  constexpr std::size_t short_ring = 64;
  if (ring.size() <= short_ring) return;
  std::vector<Box> boxes;
  for (std::size_t i = 0; i < ring.size(); ++i)
    boxes.push_back(Box::around({ring[i], ring[(i + 1) % ring.size()]}));
  walls_ = std::make_unique<BoxIndex>(boxes);
}

std::optional<int> Winding::round(const RationalPoint& point) const {
  // Along a ray to the right. Each wall counts with its lower end, and without its upper.
  const Point low = point.floor();
  std::vector<std::uint32_t> near(walls_ ? 0 : ring_.size());
  std::iota(near.begin(), near.end(), 0);
  if (walls_) near = walls_->meeting({low, {max_coordinate, low.y}});
  int turns = 0;
  for (const std::uint32_t wall : near) {
    const Point from = ring_[wall];
    const Point to = ring_[(wall + 1) % ring_.size()];
    const int side = orientation(from, to, point);
    if (side == 0 && std::min(from, to) <= point && point <= std::max(from, to))
      return std::nullopt;
    const int rise = static_cast<int>(to.y > low.y) - static_cast<int>(from.y > low.y);
    if (rise == side) turns += rise;
  }
  return turns;
}

}  // namespace coopguard
