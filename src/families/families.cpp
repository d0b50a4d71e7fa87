#include "families/families.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "coopguard/support/input_error.hpp"
#include "families/generators.hpp"
#include "support/text.hpp"

namespace coopguard {
namespace {

using namespace families;

/// A generator, with the numbers of holes that it can make.
struct Family {
  FamilyName label;
  Polygon (*make)(Size, Random&);
  std::size_t fewest_vertices;
  std::size_t (*most_holes)(std::size_t vertices);
  std::size_t usual_share;  ///< The usual number of holes is the most, divided by this.
};

std::size_t triangular_holes(std::size_t vertices) { return vertices / 3 - 1; }
std::size_t square_holes(std::size_t vertices) { return vertices / 4 - 1; }
std::size_t no_holes(std::size_t /*vertices*/) { return 0; }

constexpr std::array all_families{
    Family{{"random", "walls in general position, with holes"},
           random_polygon,
           3,
           triangular_holes,
           4},
    Family{{"office", "orthogonal rooms and doorways"}, office, 4, most_office_holes, 2},
    Family{{"pillars", "a hall with a grid of square pillars"}, pillars, 4, square_holes, 1},
    Family{{"comb", "teeth that each need a guard"}, comb, 4, no_holes, 1},
    Family{{"straight-comb", "the textbook comb, which needs n/3 guards"},
           straight_comb,
           4,
           no_holes,
           1},
    Family{{"spiral", "a corridor that winds round itself"}, spiral, 4, no_holes, 1},
    Family{
        {"zigzag", "the corridor that forces a linear number of rounds"}, zigzag, 4, no_holes, 1},
    Family{{"rooms", "a row of rooms with closets: deep, and branching"},
           row_of_rooms,
           4,
           no_holes,
           1},
    Family{{"cramped", "a tiny grid, full of collinear and cocircular vertices"},
           cramped,
           3,
           triangular_holes,
           2},
};

constexpr auto all_names = [] {
  std::array<FamilyName, all_families.size()> names;
  std::ranges::transform(all_families, names.begin(), &Family::label);
  return names;
}();

/// Adds vertices along the outer ring's walls, as evenly as can be, until there are that many in
/// all. Scales the polygon to keep them on the grid.
void pad_with_collinear_vertices(Polygon& polygon, std::size_t vertices) {
  const std::size_t missing = vertices - vertex_count(polygon);
  if (missing == 0) return;
  const Ring corners = std::exchange(polygon.outer(), {});
  const std::size_t each = missing / corners.size();
  const auto scale = static_cast<Coordinate>(each + 2);

  for (Ring& hole : polygon.inners()) {
    for (Point& point : hole) point = {point.x * scale, point.y * scale};
  }
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Point along = corners[(i + 1) % corners.size()] - corners[i];
    Point point{corners[i].x * scale, corners[i].y * scale};
    const std::size_t added = each + (i < missing % corners.size() ? 1 : 0);
    for (std::size_t step = 0; step <= added; ++step, point = point + along)
      polygon.outer().push_back(point);
  }
}

}  // namespace

std::span<const FamilyName> family_names() { return all_names; }

Polygon generate(std::string_view name, std::size_t vertices, std::optional<std::size_t> holes,
                 std::uint64_t seed, std::optional<std::size_t> rooms) {
  const auto* family = std::ranges::find_if(
      all_families, [&](const Family& known) { return known.label.name == name; });
  if (family == all_families.end())
    throw InputError(fmt::format("there is no family {}", excerpt(name)));
  if (vertices < family->fewest_vertices || vertices > max_generated_vertices) {
    throw InputError(fmt::format("family {} has {} to {} vertices, not {}", name,
                                 family->fewest_vertices, max_generated_vertices, vertices));
  }
  const std::size_t most = family->most_holes(vertices);
  if (holes > most) {
    throw InputError(fmt::format("family {} has room for at most {} holes in {} vertices, not {}",
                                 name, most, vertices, holes.value_or(0)));
  }
  if (rooms && family->make != row_of_rooms)
    throw InputError(fmt::format("only family rooms takes a number of rooms, and not {}", name));
  if (rooms == 0U || rooms > most_rooms(vertices)) {
    throw InputError(fmt::format("family rooms has 1 to {} rooms in {} vertices, not {}",
                                 most_rooms(vertices), vertices, rooms.value_or(0)));
  }
  Random random(seed);
  Polygon polygon =
      family->make({vertices, holes.value_or(most / family->usual_share), rooms}, random);
  pad_with_collinear_vertices(polygon, vertices);
  return polygon;
}

}  // namespace coopguard
