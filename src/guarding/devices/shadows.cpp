#include "guarding/devices/shadows.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "guarding/devices/residents.hpp"
#include "support/parallel.hpp"

namespace coopguard::devices {

namespace {

/// The points that are no farther from `own` than from `other` are on its left.
Line bisector(const Homogeneous& own, const Homogeneous& other) {
  const Integer unit = own.w * other.w;
  const Integer own_x = own.x * other.w;
  const Integer own_y = own.y * other.w;
  const Integer other_x = other.x * own.w;
  const Integer other_y = other.y * own.w;
  return {2 * unit * (own_x - other_x), 2 * unit * (own_y - other_y),
          other_x * other_x + other_y * other_y - own_x * own_x - own_y * own_y};
}

bool spans_all(const Reach& sight, const Homogeneous& eye,
               const std::vector<Homogeneous>& corners) {
  return std::ranges::all_of(corners,
                             [&](const Homogeneous& corner) { return sight.spans(eye, corner); });
}

}  // namespace

/// A beam, as what lies left of two lines.
struct Shadows::Wedge {
  std::uint32_t guard;
  std::array<FilteredLine, 2> sides;
  std::array<FilteredLine, 2> outsides;
};

Shadows::Shadows(const Site& site, std::span<const LocatedPoint> guards)
    : site_(site),
      triangulation_(site.index().triangulation),
      guards_(guards),
      sightings_(triangulation_.mesh().triangle_count(), std::vector<Sighting>()),
      triangles_of_(guards.size()) {
  for (const LocatedPoint& guard : guards) eyes_.push_back(guard.point.homogeneous());
  gather_sightings();
  constexpr std::size_t grain = 64;
  std::vector<std::vector<Shadow>> found((sightings_.size() + grain - 1) / grain);
  parallel::for_each_index(found.size(), 1, [&](std::size_t chunk) {
    for (std::size_t triangle = chunk * grain;
         triangle < std::min(sightings_.size(), (chunk + 1) * grain); ++triangle)
      add_shadows(static_cast<TriangleId>(triangle), std::nullopt, found[chunk]);
  });
  for (std::vector<Shadow>& some : found) std::ranges::move(some, std::back_inserter(all_));

  for (TriangleId triangle = 0; triangle < sightings_.size() && site.asked().survives_a_loss;
       ++triangle) {
    if (!sightings_[triangle]) continue;
    for (const Sighting& sighting : *sightings_[triangle]) {
      std::vector<TriangleId>& its = triangles_of_[sighting.guard];
      if (its.empty() || its.back() != triangle) its.push_back(triangle);
    }
  }
}

bool Shadows::holds_all(const Sighting& sighting) const {
  const RationalPoint& eye = guards_[sighting.guard].point;
  const HalfEdge first = first_edge(sighting.beam.triangle);
  for (HalfEdge edge = first; site_.sight() && edge < first + 3; ++edge) {
    if (!site_.sight()->spans(eye, triangulation_.tail(edge))) return false;
  }
  return sighting.beam.holds_triangle(triangulation_, eye);
}

void Shadows::gather_sightings() {
  const std::optional<Reach>& sight = site_.sight();
  const LookLimits limits = limits_for(sight);
  std::vector<std::uint32_t> seen_whole_by(sightings_.size(), none);
  Beams beams;
  for (std::uint32_t guard = 0; guard < guards_.size(); ++guard) {
    const RationalPoint& eye = guards_[guard].point;
    const bool may_be_lost = site_.asked().survives_a_loss && !site_.is_fixed(eye);
    const auto comes_near = [&](HalfEdge edge) {
      return sight->compare(eye, triangulation_.tail(edge), triangulation_.head(edge)) < 0;
    };
    beams.look(site_.index(), guards_[guard], limits);
    for (const Beam& beam : beams.all) {
      std::optional<std::vector<Sighting>>& its = sightings_[beam.triangle];
      const HalfEdge edge = first_edge(beam.triangle);
      if (!its || !beam.has_area() ||
          (sight && !beam.is_whole() && !comes_near(edge) && !comes_near(edge + 1) &&
           !comes_near(edge + 2)))
        continue;
      its->push_back({guard, beam});
      if (!holds_all(its->back())) continue;
      const std::uint32_t earlier = std::exchange(seen_whole_by[beam.triangle], guard);
      if (!may_be_lost || (earlier != none && earlier != guard)) its.reset();
    }
  }
}

std::vector<Shadow> Shadows::without(std::size_t guard) const {
  std::vector<Shadow> found;
  for (const TriangleId triangle : triangles_of_[guard]) add_shadows(triangle, guard, found);
  return found;
}

void Shadows::add_shadows(TriangleId triangle, std::optional<std::size_t> lost,
                          std::vector<Shadow>& found) const {
  if (!sightings_[triangle]) return;
  std::vector<Wedge> wedges;
  std::vector<std::uint32_t> seers;
  for (const Sighting& sighting : *sightings_[triangle]) {
    const auto& [guard, beam] = sighting;
    if (guard == lost) continue;
    if (holds_all(sighting)) return;
    if (beam.holds_triangle(triangulation_, guards_[guard].point)) {
      seers.push_back(guard);
      continue;
    }
    const FilteredLine right(guards_[guard].point, triangulation_.point(beam.right));
    const FilteredLine left(guards_[guard].point, triangulation_.point(beam.left));
    wedges.push_back({guard, {right, left.reversed()}, {right.reversed(), left}});
  }
  std::vector<const Wedge*> all;
  for (const Wedge& wedge : wedges) all.push_back(&wedge);
  divide({triangle, ConvexPiece(triangulation_, triangle)}, std::move(all), std::move(seers),
         found);
}

void Shadows::divide(Shadow shadow, std::vector<const Wedge*> wedges,
                     std::vector<std::uint32_t> seers, std::vector<Shadow>& found) const {
  const auto reaches = [&](const FilteredLine& line) { return shadow.piece.reaches_left_of(line); };
  while (true) {
    std::erase_if(wedges, [&](const Wedge* wedge) {
      if (!std::ranges::all_of(wedge->sides, reaches)) return true;
      if (std::ranges::any_of(wedge->outsides, reaches)) return false;
      seers.push_back(wedge->guard);
      return true;
    });
    if (!seers.empty()) {
      if (!site_.sight()) return;
      const std::vector<Homogeneous> corners = shadow.piece.corners();
      const auto sees_all = [&](std::uint32_t guard) {
        return spans_all(*site_.sight(), eyes_[guard], corners);
      };
      if (std::ranges::any_of(seers, sees_all)) return;
    }
    if (wedges.empty())
      return seers.empty() ? found.push_back(std::move(shadow))
                           : add_cells(shadow, std::move(seers), found);
    const Wedge& wedge = *wedges.front();
    const std::size_t side = reaches(wedge.outsides[0]) ? 0 : 1;
    divide({shadow.triangle, shadow.piece.left_of(wedge.sides[side]).value()}, wedges, seers,
           found);
    shadow.piece = shadow.piece.left_of(wedge.outsides[side]).value();
  }
}

void Shadows::add_cells(const Shadow& shadow, std::vector<std::uint32_t> seers,
                        std::vector<Shadow>& found) const {
  const auto point_of = [&](std::uint32_t guard) -> const RationalPoint& {
    return guards_[guard].point;
  };
  std::ranges::sort(seers, {}, point_of);
  seers.erase(std::ranges::unique(seers, {}, point_of).begin(), seers.end());
  for (const std::uint32_t guard : seers) {
    std::optional<ConvexPiece> cell = shadow.piece;
    for (auto other = seers.begin(); cell && other != seers.end(); ++other) {
      if (*other != guard)
        cell = cell->left_of(FilteredLine(bisector(eyes_[guard], eyes_[*other])));
    }
    if (cell && !spans_all(*site_.sight(), eyes_[guard], cell->corners()))
      found.push_back({shadow.triangle, std::move(*cell), eyes_[guard]});
  }
}

// With a corner at an offset n from the guard, the points x with n x >= (n n + R R) / 2 are all out
// of range, and the corner is strictly among them.
ConvexPiece Shadows::core_of(const Shadow& shadow) const {
  if (!shadow.nearest) return shadow.piece;
  const RationalPoint eye(*shadow.nearest);
  const RationalPoint corner(std::ranges::max(
      shadow.piece.corners(), {},
      [&](const Homogeneous& other) { return squared_distance(RationalPoint(other), eye, eye); }));
  const Rational across = x_of(corner) - x_of(eye);
  const Rational up = y_of(corner) - y_of(eye);
  const Rational constant = -across * x_of(eye) - up * y_of(eye) -
                            (across * across + up * up + site_.sight()->squared()) / 2;
  const Integer unit = denominator(across) * denominator(up) * denominator(constant);
  const Line line{numerator(across * unit), numerator(up * unit), numerator(constant * unit)};
  return shadow.piece.left_of(FilteredLine(line)).value();
}

RationalPoint Shadows::witness(std::span<const Shadow> shadows,
                               std::optional<std::size_t> lost) const {
  const auto is_seen = [&](const RationalPoint& point) {
    for (std::size_t guard = 0; guard < guards_.size(); ++guard) {
      if (guard != lost && site_.sees(guards_[guard], point)) return true;
    }
    return false;
  };
  for (const Shadow& shadow : shadows.first(std::min<std::size_t>(shadows.size(), 16))) {
    for (HalfEdge edge = first_edge(shadow.triangle); edge < first_edge(shadow.triangle + 1);
         ++edge) {
      if (!is_seen(triangulation_.tail(edge))) return triangulation_.tail(edge);
    }
  }
  return core_of(shadows.front()).plain_point(is_seen);
}

}  // namespace coopguard::devices
