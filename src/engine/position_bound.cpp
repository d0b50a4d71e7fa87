#include "engine/position_bound.hpp"

#include <algorithm>
#include <utility>

#include "coopguard/geometry/number.hpp"
#include "coopguard/model/word.hpp"
#include "geometry/rings.hpp"

namespace coopguard {

PositionBound::PositionBound(const Polygon& polygon, unsigned word_bits, RationalPoint start)
    : unit_bits_(std::max(word_bits, coordinate_bits(polygon))), start_(std::move(start)) {}

std::optional<AgentFailure> PositionBound::objection(const RationalPoint& point) const {
  if (point.on_grid()) return std::nullopt;
  const Homogeneous exact = point.homogeneous();
  std::size_t bits = 0;
  for (const Integer* number : {&exact.x, &exact.y, &exact.w})
    bits += *number == 0 ? 0 : msb(abs(*number)) + 1;
  if (bits <= max_words * unit_bits_ || point == start_) return std::nullopt;
  return AgentFailure::moves_too_finely(bits, unit_bits_);
}

}  // namespace coopguard
