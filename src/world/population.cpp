#include "world/population.hpp"

#include <algorithm>
#include <cassert>
#include "support/parallel.hpp"

namespace coopguard {

void Population::add(const LocatedPoint& location, std::size_t agents) {
  if (const VertexId vertex = location.vertex(triangulation_.mesh()); vertex != none) {
    parallel::add_to(on_vertex_[vertex], static_cast<std::uint32_t>(agents));
    return;
  }
  const std::lock_guard lock(off_vertices_);
  const auto [entry, is_new] = numbers_.try_emplace(location.point);
  if (is_new) {
    if (unused_.empty()) {
      unused_.push_back(static_cast<PointIndex::Item>(crowds_.size()));
      crowds_.emplace_back();
    }
    entry->second = unused_.back();
    unused_.pop_back();
    crowds_[entry->second].position = location.point;
    index_.put(entry->second, location);
  }
  crowds_[entry->second].count += agents;
}

void Population::remove(const LocatedPoint& location, std::size_t agents) {
  if (const VertexId vertex = location.vertex(triangulation_.mesh()); vertex != none) {
    if (parallel::add_to(on_vertex_[vertex], -static_cast<std::uint32_t>(agents)) == 0)
      parallel::add_to<std::uint64_t>(vacated_, 1);
    return;
  }
  const std::lock_guard lock(off_vertices_);
  const auto entry = numbers_.find(location.point);
  assert(entry != numbers_.end() && crowds_[entry->second].count >= agents);
  crowds_[entry->second].count -= agents;
  if (crowds_[entry->second].count > 0) return;
  index_.erase(entry->second);
  unused_.push_back(entry->second);
  numbers_.erase(entry);
}

std::size_t Population::on(const LocatedPoint& location) const {
  const VertexId vertex = location.vertex(triangulation_.mesh());
  if (vertex != none) return on_vertex_[vertex];
  const auto entry = numbers_.find(location.point);
  return entry == numbers_.end() ? 0 : crowds_[entry->second].count;
}

std::vector<Crowd> Population::visible_from(Viewer& viewer, const LocatedPoint& eye) const {
  std::vector<Crowd> crowds;
  if (!numbers_.empty()) {
    std::vector<PointIndex::Item> seen;
    index_.find_visible(viewer, eye, seen);
    for (const PointIndex::Item number : seen) crowds.push_back(crowds_[number]);
  }
  const auto add_vertex = [&](VertexId vertex) {
    if (!is_vacant(vertex)) crowds.push_back({triangulation_.point(vertex), on_vertex_[vertex]});
  };
  std::ranges::for_each(viewer.sight(eye).vertices, add_vertex);
  if (const VertexId own = eye.vertex(triangulation_.mesh()); own != none) add_vertex(own);
  std::ranges::sort(crowds, {}, &Crowd::position);
  return crowds;
}

std::vector<RationalPoint> Population::occupied_points() const {
  std::vector<RationalPoint> points;
  for (VertexId vertex = 0; vertex < on_vertex_.size(); ++vertex) {
    if (!is_vacant(vertex)) points.emplace_back(triangulation_.point(vertex));
  }
  for (const auto& [point, number] : numbers_) points.push_back(point);
  std::ranges::sort(points);
  return points;
}

}  // namespace coopguard
