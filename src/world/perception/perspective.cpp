#include "world/perception/perspective.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "coopguard/geometry/number.hpp"

namespace coopguard {

Perspective::Perspective(RationalPoint eye, Look look, const std::optional<RationalPoint>& origin)
    : eye_(std::move(eye)), look_(std::move(look)) {
  if (look_.own_walls) {
    origin_ = look_.own_walls->ahead;
    return;
  }
  origin_ = origin ? *origin : make_point(x_of(eye_) + 1, y_of(eye_));
  std::vector<SeenVertex>& vertices = look_.vertices;
  const auto first = std::ranges::min_element(
      vertices, std::bind_front(&Perspective::precedes, this), &SeenVertex::point);
  const auto shift = static_cast<std::size_t>(vertices.end() - first);
  std::ranges::rotate(vertices, first);
  for (SeenVertex& seen : vertices) {
    if (seen.wall_to) seen.wall_to = (*seen.wall_to + shift) % vertices.size();
  }
}

Bearing Perspective::bearing(const RationalPoint& point) const {
  if (point == eye_) return {.here = true};
  const std::vector<SeenVertex>& vertices = look_.vertices;
  const auto later = std::ranges::partition_point(
      vertices, [&](const SeenVertex& seen) { return precedes(seen.point, point); });
  return {
      .here = false,
      .vertex = static_cast<Word>(later - vertices.begin()),
      .on_vertex = later != vertices.end() && point == later->point,
      .on_its_ray = later != vertices.end() && on_one_ray(later->point, point),
      .behind_previous = later != vertices.begin() && on_one_ray(std::prev(later)->point, point)};
}

Panorama Perspective::panorama(std::vector<Crowd> crowds,
                               std::vector<RationalPoint>* points) const {
  Panorama result{.sightings = {}, .on_boundary = look_.own_walls.has_value()};
  if (const auto own = std::ranges::find(crowds, eye_, &Crowd::position); own != crowds.end()) {
    result.agents_here = own->count;
    crowds.erase(own);
  }
  std::ranges::sort(crowds, std::bind_front(&Perspective::precedes, this), &Crowd::position);

  RationalPoint last;
  auto crowd = crowds.begin();
  for (std::size_t number = 0; number < vertex_count() || crowd != crowds.end();) {
    const bool is_vertex = number < vertex_count() &&
                           (crowd == crowds.end() || !precedes(crowd->position, vertex(number)));
    const RationalPoint point = is_vertex ? vertex(number) : crowd->position;
    Sighting sighting{.same_ray = !result.sightings.empty() && on_one_ray(last, point)};
    if (is_vertex) {
      sighting.wall_to = look_.vertices[number].wall_to;
      sighting.vertex = number++;
    }
    if (crowd != crowds.end() && crowd->position == point) sighting.agents = (crowd++)->count;
    result.sightings.push_back(sighting);
    if (points != nullptr) points->push_back(point);
    last = point;
  }
  return result;
}

bool Perspective::in_first_half(const RationalPoint& point) const {
  const int side = orientation(eye_, origin_, point);
  return side != 0 ? side > 0 : (eye_ < origin_) == (eye_ < point);
}

bool Perspective::on_one_ray(const RationalPoint& a, const RationalPoint& b) const {
  return orientation(eye_, a, b) == 0 && (eye_ < a) == (eye_ < b);
}

bool Perspective::precedes(const RationalPoint& a, const RationalPoint& b) const {
  const bool first_half = in_first_half(a);
  if (first_half != in_first_half(b)) return first_half;
  const int turn = orientation(eye_, a, b);
  return turn != 0 ? turn > 0 : eye_ < a ? a < b : b < a;
}

}  // namespace coopguard
