#include "coopguard/geometry/look.hpp"

#include <algorithm>
#include <stdexcept>

#include "geometry/rings.hpp"

namespace coopguard {
namespace {

/// The corners from one to another, closed by a side that is no wall unless it was one before.
Outline part_between(const Outline& outline, std::size_t from, std::size_t to) {
  Outline part;
  for (std::size_t i = from; i != to; i = (i + 1) % outline.size()) part.push_back(outline[i]);
  part.push_back(outline[to]);
  if (part.size() < outline.size()) part.back().wall_follows = false;
  return part;
}

bool holds(const Outline& region, const RationalPoint& point) {
  std::vector<RationalPoint> ring;
  ring.reserve(region.size());
  for (const Corner& corner : region) ring.push_back(corner.point);
  return encloses(ring, point);
}

}  // namespace

Outline vertex_limited(const Outline& outline) {
  Outline limited;
  for (std::size_t i = 0; i < outline.size(); ++i) {
    if (!outline[i].is_vertex) continue;
    Corner corner = outline[i];
    // Two wall sides in a row, with no vertex between them, are one wall with the eye on it.
    const Corner& following = outline[(i + 1) % outline.size()];
    corner.wall_follows = corner.wall_follows && (following.is_vertex || following.wall_follows);
    // A spike without its tip leaves one vertex twice in a row.
    if (!limited.empty() && limited.back().point == corner.point) limited.pop_back();
    limited.push_back(corner);
  }
  return limited;
}

Outline crop(const Outline& outline, const RationalPoint& a, const RationalPoint& b,
             const RationalPoint& behind) {
  const auto index_of = [&](const RationalPoint& point) {
    return static_cast<std::size_t>(std::ranges::find(outline, point, &Corner::point) -
                                    outline.begin());
  };
  const std::size_t i = index_of(a);
  const std::size_t j = index_of(b);
  if (i == j || std::max(i, j) == outline.size()) {
    throw std::invalid_argument("crop needs two distinct corners of the outline");
  }
  Outline one = part_between(outline, i, j);
  Outline other = part_between(outline, j, i);
  const bool in_one = holds(one, behind);
  if (in_one == holds(other, behind)) {
    throw std::invalid_argument("crop needs a point of the outline that is not on the diagonal");
  }
  return in_one ? other : one;
}

}  // namespace coopguard
