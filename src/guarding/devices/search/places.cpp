#include "guarding/devices/search/places.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "guarding/devices/residents.hpp"

namespace coopguard::devices {

namespace {

constexpr double least_candidates = 2000;
constexpr double most_candidates = 500'000;

double area_of(const Triangulation& triangulation, TriangleId triangle) {
  const HalfEdge edge = first_edge(triangle);
  const Point first = triangulation.tail(edge);
  return static_cast<double>(detail::cross(triangulation.tail(edge + 1) - first,
                                           triangulation.tail(edge + 2) - first)) /
         2;
}

/// Morton's order.
bool precedes_on_curve(Point a, Point b) {
  const auto differing = [](Coordinate p, Coordinate q) {
    return std::bit_width(static_cast<std::uint64_t>(p ^ q));
  };
  return differing(a.x, b.x) > differing(a.y, b.y) ? a.x < b.x : a.y < b.y;
}

Rough inward_normal(Rough from, Rough to) {
  return (1 / norm(to - from)) * Rough{from.y - to.y, to.x - from.x};
}

}  // namespace

Places::Places(const Site& site)
    : site_(site),
      triangulation_(site.index().triangulation),
      order_(triangulation_.mesh().triangle_count()),
      behind_(triangulation_.vertex_count()) {
  std::iota(order_.begin(), order_.end(), 0);
  std::ranges::stable_sort(order_, precedes_on_curve, [&](TriangleId triangle) {
    const HalfEdge edge = first_edge(triangle);
    return triangulation_.tail(edge) + triangulation_.tail(edge + 1) +
           triangulation_.tail(edge + 2);
  });
  for (const TriangleId triangle : order_) area_ += area_of(triangulation_, triangle);
  for (VertexId vertex = 0; vertex < behind_.size(); ++vertex)
    behind_[triangulation_.wall_end(vertex)] = vertex;
  const double count = std::max(40 * cells(), static_cast<double>(behind_.size()) / 3);
  spacing_ = std::sqrt(
      area_ /
      std::clamp(count, std::min(least_candidates, 400 + 8.0 * static_cast<double>(behind_.size())),
                 most_candidates));
}

double Places::cells() const {
  double cells = 1;
  for (const std::optional<Reach>& reach : {site_.sight(), site_.link()}) {
    if (reach) cells = std::max(cells, area_ / (reach->length() * reach->length()));
  }
  return cells;
}

Rough Places::middle(TriangleId triangle) const {
  const HalfEdge edge = first_edge(triangle);
  return (1.0 / 3) * (corner(edge) + corner(edge + 1) + corner(edge + 2));
}

Rough Places::within(TriangleId triangle) {
  const HalfEdge edge = first_edge(triangle);
  const auto [low, high] = std::minmax({unit(), unit()});
  return low * corner(edge) + (high - low) * corner(edge + 1) + (1 - high) * corner(edge + 2);
}

std::optional<LocatedPoint> Places::located(Rough point, double precision) const {
  const auto step = static_cast<double>(
      std::bit_floor(static_cast<std::uint64_t>(std::clamp(precision, 1.0, 0x1p52))));
  if (!(std::abs(point.x) + std::abs(point.y) < 0x1p58)) return std::nullopt;
  const auto rounded = [&](double value) {
    return static_cast<Coordinate>(std::round(value / step) * step);
  };
  return site_.index().locator.locate(Point{rounded(point.x), rounded(point.y)});
}

// Within a triangle the points follow a sequence that is spread more evenly than chance would have
// it: steps by the powers of the plastic number.
std::vector<LocatedPoint> Places::spread(std::size_t count) {
  std::vector<LocatedPoint> points;
  double due = unit();
  for (const TriangleId triangle : order_) {
    due += area_of(triangulation_, triangle) / area_ * static_cast<double>(count);
    const HalfEdge edge = first_edge(triangle);
    std::vector<Point> own;
    for (double u = unit(), v = unit(); due >= 1; due -= 1) {
      u = std::fmod(u + 0.7548776662466927, 1);
      v = std::fmod(v + 0.5698402909980532, 1);
      const auto [low, high] = std::minmax(u, v);
      const Rough point =
          low * corner(edge) + (high - low) * corner(edge + 1) + (1 - high) * corner(edge + 2);
      own.push_back({std::llround(point.x), std::llround(point.y)});
    }
    std::ranges::sort(own, precedes_on_curve);
    for (const Point point : own) {
      if (auto place = site_.index().locator.location_within(triangle, point))
        points.push_back(std::move(*place));
    }
  }
  return points;
}

std::vector<LocatedPoint> Places::recesses() {
  std::vector<LocatedPoint> points;
  for (const TriangleId triangle : order_) {
    for (HalfEdge edge = first_edge(triangle); edge < first_edge(triangle + 1); ++edge) {
      const VertexId vertex = triangulation_.mesh().origin(edge);
      if (triangulation_.wall(vertex) == edge && !triangulation_.is_reflex(vertex))
        points.push_back(site_.index().locator.location_of(vertex));
    }
    if (std::optional<LocatedPoint> place = located(middle(triangle), 1))
      points.push_back(std::move(*place));
  }
  return points;
}

void Places::offer(const std::optional<LocatedPoint>& place,
                   std::vector<LocatedPoint>& allowed) const {
  if (place && !site_.objection(*place)) allowed.push_back(*place);
}

/// A little over the margin from both its walls, so that links along them keep it too.
void Places::offer_at_vertex(VertexId vertex, std::vector<LocatedPoint>& allowed) const {
  const double margin = 1.005 * site_.margin().length();
  if (margin == 0) return offer(site_.index().locator.location_of(vertex), allowed);
  const Rough own = Rough::of(triangulation_.point(vertex));
  const Rough before = inward_normal(Rough::of(triangulation_.point(behind_[vertex])), own);
  const Rough after =
      inward_normal(own, Rough::of(triangulation_.point(triangulation_.wall_end(vertex))));
  const Rough mitre = (margin / std::max(1 + dot(before, after), 1e-3)) * (before + after);
  const bool is_reflex = triangulation_.is_reflex(vertex);
  if (!is_reflex || !site_.asked().on_walls) offer(located(own + mitre, margin / 400), allowed);
  if (is_reflex && (site_.asked().on_walls || norm(mitre) > 2 * margin)) {
    for (const Rough normal : {before, after})
      offer(located(own + margin * normal, margin / 400), allowed);
  }
}

void Places::offer_at_wall(HalfEdge wall, double share, std::vector<LocatedPoint>& allowed) const {
  const Rough from = corner(wall);
  const Rough to = Rough::of(triangulation_.head(wall));
  if (const double margin = 1.005 * site_.margin().length(); margin > 0)
    return offer(
        located(from + share * (to - from) + margin * inward_normal(from, to), margin / 400),
        allowed);
  const auto parts = std::bit_ceil(static_cast<std::uint64_t>(2 + 64 * norm(to - from) / spacing_));
  const auto gone = static_cast<std::uint64_t>(share * static_cast<double>(parts));
  const Point start = triangulation_.tail(wall);
  const Point end = triangulation_.head(wall);
  const RationalPoint point(Homogeneous{Integer(start.x) * (parts - gone) + Integer(end.x) * gone,
                                        Integer(start.y) * (parts - gone) + Integer(end.y) * gone,
                                        parts});
  offer(site_.index().locator.location_within(triangle_of(wall), point), allowed);
}

/// Guards along the walls go to the walls of its triangle instead.
void Places::offer_near(Rough point, double precision, std::vector<LocatedPoint>& allowed) {
  const std::optional<LocatedPoint> place = located(point, precision);
  if (!place || !site_.asked().on_walls) return offer(place, allowed);
  const HalfEdge first = first_edge(triangle_of(place->edge));
  for (HalfEdge edge = first; edge < first + 3; ++edge) {
    if (triangulation_.mesh().twin(edge) != none) continue;
    const Rough along = Rough::of(triangulation_.head(edge)) - corner(edge);
    offer_at_wall(edge, std::clamp(dot(point - corner(edge), along) / dot(along, along), 0.0, 1.0),
                  allowed);
  }
}

std::vector<LocatedPoint> Places::candidates() {
  std::vector<LocatedPoint> allowed;
  const bool on_walls = site_.asked().on_walls;
  const double margin = site_.margin().length();
  double due = 0;
  for (const TriangleId triangle : order_) {
    for (HalfEdge edge = first_edge(triangle); edge < first_edge(triangle + 1); ++edge) {
      const VertexId vertex = triangulation_.mesh().origin(edge);
      const Rough along = Rough::of(triangulation_.head(edge)) - corner(edge);
      if (const HalfEdge twin = triangulation_.mesh().twin(edge); twin != none) {
        // The middle of a doorway.
        if (twin < edge && !on_walls && norm(along) < 6 * margin)
          offer(located(corner(edge) + 0.5 * along, margin / 400), allowed);
        continue;
      }
      if (triangulation_.is_reflex(vertex) || on_walls || behind_.size() < 500)
        offer_at_vertex(vertex, allowed);
      for (due += on_walls ? std::min(norm(along) / spacing_, most_candidates / 8) : 0; due >= 1;
           due -= 1)
        offer_at_wall(edge, unit(), allowed);
    }
  }
  if (on_walls) return allowed;
  // Where much is ruled out, more points are tried.
  const auto wanted = static_cast<std::size_t>(area_ / (spacing_ * spacing_));
  const std::size_t before = allowed.size();
  for (int pass = 0; pass < 8 && 2 * (allowed.size() - before) < wanted; ++pass) {
    for (const LocatedPoint& place : spread(wanted))
      offer(located(Rough::of(place.point), spacing_ / 16), allowed);
  }
  return allowed;
}

std::vector<LocatedPoint> Places::around(std::span<const LocatedPoint> points, std::size_t tries) {
  std::vector<LocatedPoint> allowed;
  for (const LocatedPoint& point : points) {
    for (std::size_t attempt = 0; attempt < tries; ++attempt) {
      const double reach = 2 * spacing_ * unit();
      offer_near(Rough::of(point.point) + reach * Rough{2 * unit() - 1, 2 * unit() - 1}, reach / 16,
                 allowed);
    }
  }
  return allowed;
}

// It tries points of the triangles that it has in sight, and on the way to them.
std::vector<LocatedPoint> Places::seeing(const LocatedPoint& point) {
  constexpr std::size_t enough = 12;
  const std::optional<Reach>& sight = site_.sight();
  Beams beams;
  beams.look(site_.index(), point, limits_for(sight), 2000);
  const Rough eye = Rough::of(point.point);
  std::vector<LocatedPoint> found;
  for (std::size_t attempt = 0; attempt < 1500 && found.size() < enough; ++attempt) {
    const Beam& beam = beams.all[random_.below(beams.all.size())];
    Rough offset = within(beam.triangle) - eye;
    if (!beam.is_whole()) {
      const Rough right = Rough::of(triangulation_.point(beam.right)) - eye;
      const Rough left = Rough::of(triangulation_.point(beam.left)) - eye;
      const double share = unit();
      const Rough ray = (share / norm(right)) * right + ((1 - share) / norm(left)) * left;
      offset = (norm(offset) / norm(ray)) * ray;
    }
    if (sight && norm(offset) > sight->length())
      offset = (sight->length() * (1 - unit() * unit() * unit()) / norm(offset)) * offset;
    const std::size_t before = found.size();
    offer_near(eye + offset, norm(offset) / 4096, found);
    if (attempt % 4 == 0)
      offer_at_vertex(triangulation_.mesh().origin(first_edge(beam.triangle) +
                                                   static_cast<HalfEdge>(random_.below(3))),
                      found);
    found.erase(
        std::remove_if(found.begin() + static_cast<std::ptrdiff_t>(before), found.end(),
                       [&](const LocatedPoint& place) { return !site_.sees(place, point.point); }),
        found.end());
  }
  return found;
}

}  // namespace coopguard::devices
