#include "guarding/fewest/search/placement.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/components.hpp"

namespace coopguard::fewest {

Placement::Placement(const detail::GalleryIndex& index)
    : index_(index),
      watches_(index.triangulation.mesh().triangle_count()),
      residents_(watches_.size()),
      last_loss_(watches_.size()) {}

std::vector<GuardId> Placement::ids() const {
  std::vector<GuardId> present;
  for (GuardId id = 0; id < guards_.size(); ++id) {
    if (guards_[id].is_present) present.push_back(id);
  }
  return present;
}

std::size_t Placement::most_beams() const {
  // Some for each guard, a multiple of its share of the triangles, and in a small polygon all.
  const std::size_t triangles = watches_.size();
  return 256 + 16 * triangles / (size_ + 1) + (std::size_t{1} << 21U) / triangles;
}

GuardId Placement::add(const Viewpoint& viewpoint) {
  const auto id = static_cast<GuardId>(guards_.size());
  const RationalPoint& point = viewpoint.location.point;
  std::vector<GuardId> neighbours = seen_from(viewpoint);
  for_each_triangle_at(index_.triangulation.mesh(), viewpoint.location, [&](TriangleId triangle) {
    for (const auto& [other, beam] : watches_[triangle]) {
      if (beam.holds(index_.triangulation, guards_[other].location.point, point))
        neighbours.push_back(other);
    }
    residents_[triangle].push_back(id);
  });
  std::ranges::sort(neighbours);
  neighbours.erase(std::unique(neighbours.begin(), neighbours.end()), neighbours.end());
  // Where all guards see each other, their graph would be quadratic.
  constexpr std::ptrdiff_t most_new_links = 48;
  const bool keeps_all = std::ssize(neighbours) <= most_new_links;
  if (!keeps_all) neighbours = {neighbours.end() - most_new_links, neighbours.end()};
  for (const GuardId other : neighbours) guards_[other].neighbours.push_back(id);
  guards_.push_back(
      {viewpoint.location, {}, std::move(neighbours), viewpoint.is_complete && keeps_all});
  ++size_;
  for (const Beam& beam : viewpoint.beams) add_beam(id, beam);
  return id;
}

void Placement::add_beam(GuardId id, Beam beam) {
  Guard& guard = guards_[id];
  if (beam.has_area() && beam.holds_triangle(index_.triangulation, guard.location.point))
    beam = {beam.triangle};
  std::vector<Watch>& watches = watches_[beam.triangle];
  if (watches.empty() || watches.back().guard != id) guard.triangles.push_back(beam.triangle);
  watches.push_back({id, beam});
}

void Placement::remove(GuardId id) {
  Guard& guard = guards_[id];
  ++clock_;
  for (const TriangleId triangle : guard.triangles) {
    std::erase_if(watches_[triangle], [&](const Watch& watch) { return watch.guard == id; });
    last_loss_[triangle] = clock_;
  }
  for_each_triangle_at(index_.triangulation.mesh(), guard.location,
                       [&](TriangleId triangle) { std::erase(residents_[triangle], id); });
  for (const GuardId other : guard.neighbours) std::erase(guards_[other].neighbours, id);
  guard = {{}, {}, {}, true, false};
  --size_;
}

void Placement::connect(GuardId a, GuardId b) {
  if (std::ranges::find(guards_[a].neighbours, b) != guards_[a].neighbours.end()) return;
  guards_[a].neighbours.push_back(b);
  guards_[b].neighbours.push_back(a);
}

std::vector<GuardId> Placement::seen_from(const Viewpoint& viewpoint) const {
  std::vector<GuardId> seen;
  for (const Beam& beam : viewpoint.beams) {
    for (const GuardId other : residents_[beam.triangle]) {
      if (beam.holds(index_.triangulation, viewpoint.location.point, guards_[other].location.point))
        seen.push_back(other);
    }
  }
  std::ranges::sort(seen);
  seen.erase(std::unique(seen.begin(), seen.end()), seen.end());
  return seen;
}

std::vector<ConvexPiece> Placement::gaps(TriangleId triangle,
                                         std::span<const GuardId> without) const {
  const auto counts = [&](const Watch& watch) {
    return !std::ranges::binary_search(without, watch.guard);
  };
  std::vector<ConvexPiece> pieces;
  if (std::ranges::any_of(watches_[triangle], [&](const Watch& watch) {
        return watch.beam.is_whole() && counts(watch);
      }))
    return pieces;
  pieces.emplace_back(index_.triangulation, triangle);
  for (const Watch& watch : watches_[triangle]) {
    if (counts(watch))
      cut_away(pieces, index_.triangulation, guards_[watch.guard].location.point, watch.beam);
    if (pieces.empty()) break;
  }
  return pieces;
}

Placement::Groups Placement::search_groups(std::span<const GuardId> without,
                                           std::span<const GuardId> more, std::size_t reach,
                                           bool stops_when_settled) const {
  Groups groups;
  std::vector<GuardId> queue;
  const auto is_in = [&](GuardId id) { return !std::ranges::binary_search(without, id); };
  const auto start_at = [&](GuardId id) {
    if (is_in(id) && groups.group_of.try_emplace(id, queue.size()).second) queue.push_back(id);
  };
  for (const GuardId id : without) std::ranges::for_each(guards_[id].neighbours, start_at);
  std::ranges::for_each(more, start_at);

  const std::size_t starts = queue.size();
  Components components(starts);
  std::vector<std::size_t> waiting(starts, 1);  // In the queue, by the label of a component.
  for (std::size_t head = 0; head < std::min(queue.size(), std::max(reach, starts)); ++head) {
    const std::uint32_t start = groups.group_of.at(queue[head]);
    std::size_t pending = waiting[components.label(start)] - 1;
    for (const GuardId other : guards_[queue[head]].neighbours) {
      if (!is_in(other)) continue;
      const auto [entry, is_new] = groups.group_of.try_emplace(other, start);
      if (is_new) queue.push_back(other);
      const std::size_t theirs = waiting[components.label(entry->second)];
      pending += is_new ? 1 : components.join(start, entry->second) ? theirs : 0;
    }
    waiting[components.label(start)] = pending;
    if (stops_when_settled && (pending == 0 || components.count() == 1)) break;
  }

  std::vector<std::uint32_t> number(starts, none);
  for (std::size_t start = 0; start < starts; ++start) {
    if (number[components.label(start)] == none) number[components.label(start)] = groups.count++;
  }
  for (auto& [id, group] : groups.group_of) group = number[components.label(group)];
  return groups;
}

LocatedPoint witness_in(const ConvexPiece& gap, TriangleId triangle, Random& random) {
  const auto located = [&](RationalPoint point) {
    return LocatedPoint{std::move(point), LocatedPoint::Kind::in_triangle, first_edge(triangle)};
  };
  const std::vector<std::array<double, 2>> corners = gap.approximate_corners();
  std::array<double, 2> centre{};
  for (const auto& corner : corners) {
    for (const std::size_t axis : {0U, 1U})
      centre[axis] += corner[axis] / static_cast<double>(corners.size());
  }
  const std::array<double, 2> corner = corners[random.below(corners.size())];
  for (const double share : {0x1p-7, 0x1p-3, 1.0}) {
    const double x = std::round(corner[0] + share * (centre[0] - corner[0]));
    const double y = std::round(corner[1] + share * (centre[1] - corner[1]));
    if (!(std::abs(x) + std::abs(y) < 0x1p56)) break;
    const Point point{static_cast<Coordinate>(x), static_cast<Coordinate>(y)};
    if (gap.strictly_contains(point)) return located(point);
  }
  return located(RationalPoint(gap.interior_point()));
}

}  // namespace coopguard::fewest
