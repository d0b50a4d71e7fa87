#include "algorithms/pram/mountains.hpp"

#include <algorithm>
#include <bit>

#include "algorithms/pram/primitives.hpp"
#include "coopguard/geometry/predicates.hpp"

namespace coopguard::pram::mountains {
namespace {

/// A row serves three arrays.
enum : Column {
  // By vertex.
  x,
  y,
  ahead_x,
  ahead_y,
  left_below,  ///< The far vertices of the trapezoids beside its downward ray,
  left_above,  ///< and its upward ray.
  right_below,
  right_above,
  rays,      ///< Bit 0 if the downward ray enters the polygon, and bit 1 if the upward one does.
  rays_end,  ///< How many rays this and all earlier vertices have.
  // By ray.
  ray_vertex,
  direction,
  successor,   ///< The next ray to the right that hits the same wall; and then the last, its tail.
  distance,    ///< To that ray.
  wall_start,  ///< At a tail: the left and the right end of the wall,
  wall_end,
  chain_end,  ///< and how many rays this and all earlier chains have.
  // By position, with each chain laid out from left to right.
  vertex,
  tail,
  height_high,
  height_middle,
  height_low,
  minimum,
  left,
  right,
  left_level,
  right_level,
};
static_assert(right_level + 1 == columns);

/// The last step writes six coordinates and these flags over the first columns.
constexpr Column output_flags = 6;
constexpr Word has_triangle = 8;

constexpr Word down = 0;
constexpr Word up = 1;

constexpr NearestSmaller heights{
    {height_high, height_middle, height_low}, minimum, left, right, left_level, right_level};

Column beside(Column below, Word way) { return static_cast<Column>(below + way); }
bool has_ray(Processor& p, Word of, Word way) { return (p.read(of, rays) >> way & 1U) != 0; }
Word ray_count(Processor& p) { return p.read(p.count() - 1, rays_end); }

Word ray_of(Processor& p, Word of, Word way) {
  return p.read(of, rays_end) - (way == down && has_ray(p, of, up) ? 2 : 1);
}

Point point_in(Processor& p, Word row, Column first = x) {
  return {static_cast<Coordinate>(p.read(row, first)),
          static_cast<Coordinate>(p.read(row, beside(first, 1)))};
}

/// A vertex of a chain that makes a triangle with another.
struct Neighbour {
  Word vertex;
  bool in_chain;  ///< Otherwise it is an end of the wall.
};

/// Across the trapezoid on one side of this processor's ray. Its own ray hits the same wall if it
/// bounds the same trapezoid.
Neighbour neighbour(Processor& p, Column toward, Column back) {
  const Word own = p.get(ray_vertex);
  const Word way = p.get(direction);
  const Word other = p.read(own, beside(toward, way));
  return {other, has_ray(p, other, way) && p.read(other, beside(back, way)) == own};
}

void list_rays(Processor& p, Word /*step*/) {
  for (const Word way : {down, up}) {
    if (!has_ray(p, p.id(), way)) continue;
    const Word ray = ray_of(p, p.id(), way);
    p.write(ray, ray_vertex, p.id());
    p.write(ray, direction, way);
  }
}

void link_chains(Processor& p, Word /*step*/) {
  if (p.id() >= ray_count(p)) return p.set(successor, p.id());
  const Neighbour next = neighbour(p, right_below, left_below);
  p.set(successor, next.in_chain ? ray_of(p, next.vertex, p.get(direction)) : p.id());
  p.set(distance, next.in_chain ? 1 : 0);
  p.set(wall_end, next.vertex);
}

void measure_chains(Processor& p, Word /*step*/) {
  if (p.id() >= ray_count(p)) return;
  const Neighbour before = neighbour(p, left_below, right_below);
  if (before.in_chain) return;
  p.write(p.get(successor), wall_start, before.vertex);
  p.write(p.get(successor), chain_end, p.get(distance) + 1);
}

void lay_out_chains(Processor& p, Word /*step*/) {
  if (p.id() >= ray_count(p)) return;
  const Word last = p.get(successor);
  const Word position = p.read(last, chain_end) - 1 - p.get(distance);
  p.write(position, vertex, p.get(ray_vertex));
  p.write(position, tail, last);

  const Point start = point_in(p, p.read(last, wall_start));
  const detail::Int128 area = detail::cross(point_in(p, p.read(last, wall_end)) - start,
                                            point_in(p, p.get(ray_vertex)) - start);
  detail::Int128 height = std::max(area, -area);
  for (const Column word : {height_low, height_middle, height_high}) {
    p.write(position, word, static_cast<Word>(height) & ((Word{1} << p.word_bits()) - 1));
    height >>= p.word_bits();
  }
}

void emit_triangles(Processor& p, Word /*step*/) {
  const Word triangles = ray_count(p);
  if (p.id() >= triangles) return p.set(output_flags, 0);
  const Word last = p.get(tail);
  // If the nearest lower vertex is in another chain, this one has none, and the wall's end is next.
  const auto in_chain_or = [&](Word position, Column end) {
    return position < triangles && p.read(position, tail) == last ? p.read(position, vertex)
                                                                  : p.read(last, end);
  };
  std::array corners{in_chain_or(p.get(left) - 1, wall_start), p.get(vertex),
                     in_chain_or(p.get(right), wall_end)};
  if (p.read(last, direction) == down) std::swap(corners[1], corners[2]);

  const std::array points{point_in(p, corners[0]), point_in(p, corners[1]),
                          point_in(p, corners[2])};
  Word flags = has_triangle;
  for (std::size_t i = 0; i < 3; ++i) {
    p.set(static_cast<Column>(2 * i), static_cast<Word>(points[i].x));
    p.set(static_cast<Column>(2 * i + 1), static_cast<Word>(points[i].y));
    if (point_in(p, corners[i], ahead_x) == points[(i + 1) % 3]) flags |= Word{1} << i;
  }
  p.set(output_flags, flags);
}

constexpr auto routines = std::to_array<Routine>({
    {log_steps, [](Processor& p, Word step) { prefix_sums(p, step, rays_end); }},
    {one_step, list_rays},
    {one_step, link_chains},
    {log_steps, [](Processor& p, Word step) { rank_lists(p, step, successor, distance); }},
    {one_step, measure_chains},
    {log_steps, [](Processor& p, Word step) { prefix_sums(p, step, chain_end); }},
    {one_step, lay_out_chains},
    {log_steps, [](Processor& p, Word step) { build_minima(p, step, heights); }},
    {search_steps, [](Processor& p, Word step) { search_smaller(p, step, heights); }},
    {one_step, emit_triangles},
});

}  // namespace

Row input_row(const phases::TrapezoidVertex& vertex, const std::array<Word, 3>& neighbours) {
  const auto& [point, ahead, links] = vertex;
  Row row{static_cast<Word>(point.x), static_cast<Word>(point.y), static_cast<Word>(ahead.x),
          static_cast<Word>(ahead.y)};
  std::size_t trapezoids = 0;
  for (std::size_t i = 0; i < links.size() && links[i] != point; ++i, ++trapezoids) {
    const bool on_the_right = point < links[i];
    std::array<bool, 2> is_beside{true, true};
    for (const Point other : links) {
      if (other == point || other == links[i] || (point < other) != on_the_right) continue;
      const bool is_lower = (orientation(point, links[i], other) > 0) == on_the_right;
      is_beside[is_lower ? up : down] = false;
    }
    for (const Word way : {down, up}) {
      if (is_beside[way]) row[beside(on_the_right ? right_below : left_below, way)] = neighbours[i];
    }
  }
  // Between two trapezoids the interior is on one side: above if the wall runs to the right.
  row[rays] = trapezoids == 3 ? 3 : trapezoids == 1 ? 0 : Word{1} << (point < ahead ? up : down);
  row[rays_end] = static_cast<Word>(std::popcount(row[rays]));
  return row;
}

Code code() { return routines; }

std::optional<Facet> output_of(const Row& row) {
  if ((row[output_flags] & has_triangle) == 0) return std::nullopt;
  Facet facet;
  for (std::size_t i = 0; i < 3; ++i) {
    facet.corners[i] = {static_cast<Coordinate>(row[2 * i]),
                        static_cast<Coordinate>(row[2 * i + 1])};
    facet.walls[i] = (row[output_flags] >> i & 1U) != 0;
  }
  return facet;
}

}  // namespace coopguard::pram::mountains
