#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <mutex>
#include <vector>

#include "coopguard/model/view.hpp"
#include "world/point_index.hpp"

namespace coopguard {

/// How many agents stand on each point.
class Population {
 public:
  explicit Population(const Triangulation& triangulation)
      : triangulation_(triangulation),
        on_vertex_(triangulation.vertex_count()),
        index_(triangulation) {}

  // The threads of a loop may call these two, but no others meanwhile.
  void add(const LocatedPoint& location, std::size_t agents);
  void remove(const LocatedPoint& location, std::size_t agents);

  std::size_t on(const LocatedPoint& location) const;
  bool is_vacant(VertexId vertex) const { return on_vertex_[vertex] == 0; }
  /// How often the last agent has left a vertex. While this stays the same, vacancies only get
  /// fewer.
  std::uint64_t vacated() const { return vacated_; }

  /// In order of position.
  std::vector<Crowd> visible_from(Viewer& viewer, const LocatedPoint& eye) const;
  /// The points that hold an agent, in order.
  std::vector<RationalPoint> occupied_points() const;

 private:
  const Triangulation& triangulation_;
  std::vector<std::uint32_t> on_vertex_;
  std::uint64_t vacated_ = 0;

  // The crowds that are off the vertices have numbers, which are used again.
  std::map<RationalPoint, PointIndex::Item> numbers_;
  std::vector<Crowd> crowds_;
  std::vector<PointIndex::Item> unused_;
  PointIndex index_;
  std::mutex off_vertices_;
};

}  // namespace coopguard
