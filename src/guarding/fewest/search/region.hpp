#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "geometry/triangulation/mesh.hpp"

namespace coopguard::fewest {

/// Some triangles, numbered from 0 as they are added. Emptying it costs no more than filling it
/// did, so a thread keeps one for all its windows.
class Region {
 public:
  explicit Region(const Mesh& mesh) : numbers_(mesh.triangle_count(), none) {}

  void add(TriangleId triangle) {
    if (numbers_[triangle] != none) return;
    numbers_[triangle] = static_cast<std::uint32_t>(triangles_.size());
    triangles_.push_back(triangle);
  }

  void clear() {
    for (const TriangleId triangle : triangles_) numbers_[triangle] = none;
    triangles_.clear();
  }

  /// None if it is not in the region.
  std::uint32_t number_of(TriangleId triangle) const { return numbers_[triangle]; }
  std::span<const TriangleId> triangles() const { return triangles_; }
  std::size_t size() const { return triangles_.size(); }

 private:
  std::vector<std::uint32_t> numbers_;
  std::vector<TriangleId> triangles_;
};

}  // namespace coopguard::fewest
