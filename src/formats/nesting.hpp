#pragma once

#include <cstdint>
#include <vector>

#include "formats/shapes.hpp"

// Loose rings, sorted into polygons by what lies within what. Rings that cross make polygons that
// are invalid, and are refused later.

namespace coopguard {

/// What lies within what. A ring's *face* is what is within it, and not within a smaller one.
class Nesting {
 public:
  /// A ring may be a single point.
  explicit Nesting(FileRings rings);

  /// Each ring comes after those round it.
  const std::vector<std::uint32_t>& order() const { return order_; }
  /// The smallest ring round it, or none.
  std::uint32_t around(std::uint32_t ring) const { return around_[ring]; }
  bool is_counterclockwise(std::uint32_t ring) const { return is_counterclockwise_[ring]; }

  /// The polygons of the faces that are floor. It counts the rings with floor on both sides, which
  /// are no walls.
  Shapes polygons(const std::vector<bool>& is_floor, std::size_t& dissolved) &&;

 private:
  FileRings rings_;
  std::vector<std::uint32_t> order_;
  std::vector<std::uint32_t> around_;
  std::vector<bool> is_counterclockwise_;
  std::vector<bool> sticks_out_;  ///< Of the ring round it.
};

/// By the even-odd rule: a ring in a hole is the outer ring of an island.
Shapes nest_rings(FileRings rings);

}  // namespace coopguard
