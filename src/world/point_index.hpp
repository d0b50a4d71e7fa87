#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "world/viewer.hpp"

namespace coopguard {

/// Numbered items on points of the polygon. It finds those that an eye sees by one look, however
/// many are out of sight. Each item is in the list of its vertex, or of the one or two triangles
/// that hold it.
class PointIndex {
 public:
  using Item = std::uint32_t;

  explicit PointIndex(const Triangulation& triangulation) : triangulation_(&triangulation) {}

  /// Adds the item, or moves it.
  void put(Item item, const LocatedPoint& location);
  /// Does nothing to one that is absent.
  void erase(Item item);

  bool contains(Item item) const {
    return 2 * item < links_.size() && links_[std::size_t{2} * item].cell != none;
  }
  /// Appends each visible item once, in no particular order.
  void find_visible(Viewer& viewer, const LocatedPoint& eye, std::vector<Item>& items) const;

 private:
  /// A vertex, or after those a triangle.
  using Cell = std::uint32_t;

  /// Item i has the links 2i and 2i + 1.
  struct Link {
    Cell cell = none;
    std::uint32_t previous = none;
    std::uint32_t next = none;
  };

  Cell cell_of(TriangleId triangle) const { return triangulation_->vertex_count() + triangle; }
  void link(std::uint32_t id, Cell cell);
  void unlink(std::uint32_t id);
  void find_off_vertices(Viewer& viewer, const LocatedPoint& eye, std::vector<Item>& items) const;

  template <class Visitor>
  void for_each_in(Cell cell, Visitor visit) const {
    for (std::uint32_t id = first_in_[cell]; id != none; id = links_[id].next) visit(id / 2);
  }

  const Triangulation* triangulation_;
  // All three grow on demand, as most runs need none of them.
  std::vector<std::uint32_t> first_in_;
  std::vector<Link> links_;
  std::vector<RationalPoint> points_;  ///< Of the items that are off the vertices.
  std::size_t off_vertices_ = 0;
};

}  // namespace coopguard
