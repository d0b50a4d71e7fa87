#include "world/point_index.hpp"

#include <algorithm>
#include <utility>

namespace coopguard {

void PointIndex::put(Item item, const LocatedPoint& location) {
  const Mesh& mesh = triangulation_->mesh();
  const VertexId vertex = location.vertex(mesh);
  const std::uint32_t id = 2 * item;
  if (links_.size() <= id) links_.resize(id + 2);

  erase(item);
  const Cell cells = cell_of(vertex == none ? mesh.triangle_count() : 0);
  if (first_in_.size() < cells) first_in_.resize(cells, none);
  if (vertex != none) return link(id, vertex);

  ++off_vertices_;
  if (points_.size() <= item) points_.resize(item + 1);
  points_[item] = location.point;
  link(id, cell_of(triangle_of(location.edge)));
  if (location.kind == LocatedPoint::Kind::on_edge && !location.on_boundary(mesh))
    link(id + 1, cell_of(triangle_of(mesh.twin(location.edge))));
}

void PointIndex::erase(Item item) {
  if (!contains(item)) return;
  const std::uint32_t id = 2 * item;
  if (links_[id].cell >= cell_of(0)) --off_vertices_;
  unlink(id);
  if (links_[id + 1].cell != none) unlink(id + 1);
}

void PointIndex::link(std::uint32_t id, Cell cell) {
  const std::uint32_t next = std::exchange(first_in_[cell], id);
  links_[id] = {cell, none, next};
  if (next != none) links_[next].previous = id;
}

void PointIndex::unlink(std::uint32_t id) {
  const auto [cell, previous, next] = std::exchange(links_[id], {});
  (previous == none ? first_in_[cell] : links_[previous].next) = next;
  if (next != none) links_[next].previous = previous;
}

void PointIndex::find_visible(Viewer& viewer, const LocatedPoint& eye,
                              std::vector<Item>& items) const {
  if (first_in_.empty()) return;
  if (off_vertices_ > 0) find_off_vertices(viewer, eye, items);
  const auto add = [&](Item item) { items.push_back(item); };
  for (const VertexId vertex : viewer.sight(eye).vertices) for_each_in(vertex, add);
  if (const VertexId own = eye.vertex(triangulation_->mesh()); own != none) for_each_in(own, add);
}

void PointIndex::find_off_vertices(Viewer& viewer, const LocatedPoint& eye,
                                   std::vector<Item>& items) const {
  const auto start = std::ssize(items);
  for_each_triangle_at(triangulation_->mesh(), eye, [&](TriangleId triangle) {
    for_each_in(cell_of(triangle), [&](Item item) { items.push_back(item); });
  });
  for (const Beam& beam : viewer.beams(eye)) {
    for_each_in(cell_of(beam.triangle), [&](Item item) {
      if (beam.holds(*triangulation_, eye.point, points_[item])) items.push_back(item);
    });
  }
  // An item on an edge, or on the ray between two beams, was found twice.
  std::sort(items.begin() + start, items.end());
  items.erase(std::unique(items.begin() + start, items.end()), items.end());
}

}  // namespace coopguard
