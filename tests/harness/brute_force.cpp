#include "harness/brute_force.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <set>
#include <utility>

#include "coopguard/geometry/number.hpp"

namespace coopguard::test::brute {
namespace {

using H = Homogeneous;
using Loop = std::vector<H>;

struct Segment {
  H a;
  H b;
};

H lift(const RationalPoint& point) { return point.homogeneous(); }

Integer determinant(const H& a, const H& b, const H& c) {
  return a.x * (b.y * c.w - b.w * c.y) - a.y * (b.x * c.w - b.w * c.x) +
         a.w * (b.x * c.y - b.y * c.x);
}

int turn(const H& a, const H& b, const H& c) { return determinant(a, b, c).sign(); }
int compare_x(const H& a, const H& b) { return (a.x * b.w - b.x * a.w).sign(); }
int compare_y(const H& a, const H& b) { return (a.y * b.w - b.y * a.w).sign(); }
bool before(const H& a, const H& b) {
  return compare_x(a, b) != 0 ? compare_x(a, b) < 0 : compare_y(a, b) < 0;
}
H midpoint(const H& a, const H& b) {
  return {a.x * b.w + b.x * a.w, a.y * b.w + b.y * a.w, 2 * a.w * b.w};
}

bool on(const Segment& s, const H& p) {
  return compare_x(s.a, p) * compare_x(s.b, p) <= 0 && compare_y(s.a, p) * compare_y(s.b, p) <= 0 &&
         turn(s.a, s.b, p) == 0;
}

bool cross(const Segment& s, const Segment& t) {
  return turn(s.a, s.b, t.a) * turn(s.a, s.b, t.b) < 0 &&
         turn(t.a, t.b, s.a) * turn(t.a, t.b, s.b) < 0;
}

void add_sides(const Loop& loop, std::vector<Segment>& sides) {
  for (std::size_t i = 0; i < loop.size(); ++i)
    sides.push_back({loop[i], loop[(i + 1) % loop.size()]});
}

std::vector<Segment> sides_of(const Ring& ring) {
  Loop loop;
  for (const Point point : ring) loop.push_back(lift(point));
  std::vector<Segment> sides;
  add_sides(loop, sides);
  return sides;
}

std::vector<Segment> walls_of(const Polygon& polygon) {
  std::vector<Segment> walls;
  for (std::size_t i = 0; i <= hole_count(polygon); ++i) {
    for (Segment& side : sides_of(ring_of(polygon, i))) walls.push_back(std::move(side));
  }
  return walls;
}

bool enclose(const std::vector<Segment>& sides, const H& point) {
  bool inside = false;
  for (const Segment& side : sides) {
    if (on(side, point)) return true;
    const bool a_above = compare_y(side.a, point) > 0;
    if (a_above != (compare_y(side.b, point) > 0) &&
        turn(side.a, side.b, point) == (a_above ? -1 : 1))
      inside = !inside;
  }
  return inside;
}

bool clear(const std::vector<Segment>& walls, const Segment& line) {
  std::vector<H> stops{line.a, line.b};
  for (const Segment& wall : walls) {
    if (cross(wall, line)) return false;
    if (on(line, wall.a)) stops.push_back(wall.a);
  }
  std::ranges::sort(stops, before);
  for (std::size_t i = 0; i + 1 < stops.size(); ++i) {
    if (!enclose(walls, midpoint(stops[i], stops[i + 1]))) return false;
  }
  return true;
}

/// y = slope x + offset
using Graph = std::pair<Rational, Rational>;

void add_line(const H& a, const H& b, std::set<Graph>& lines, std::set<Rational>& events) {
  const Rational x(a.x, a.w);
  events.insert(x);
  if (compare_x(a, b) == 0) return;
  const Rational slope = (Rational(b.y, b.w) - Rational(a.y, a.w)) / (Rational(b.x, b.w) - x);
  lines.emplace(slope, Rational(a.y, a.w) - slope * x);
}

std::vector<Rational> midpoints(const std::set<Rational>& values) {
  std::vector<Rational> middles;
  for (auto low = values.begin(), high = std::next(low); high != values.end(); low = high++)
    middles.push_back((*low + *high) / 2);
  return middles;
}

}  // namespace

int orientation(const RationalPoint& a, const RationalPoint& b, const RationalPoint& c) {
  return turn(lift(a), lift(b), lift(c));
}

int circle_side(Point a, Point b, Point c, Point d) {
  const auto row = [&](Point point) {
    const Integer x = Integer(point.x) - d.x;
    const Integer y = Integer(point.y) - d.y;
    return H{x, y, x * x + y * y};
  };
  return turn(row(a), row(b), row(c));
}

bool is_valid(const Polygon& polygon) {
  const std::vector<Segment> walls = walls_of(polygon);
  for (const Segment& wall : walls) {
    if (std::ranges::any_of(walls, [&](const Segment& other) { return cross(wall, other); }))
      return false;
    if (std::ranges::count_if(walls, [&](const Segment& other) { return on(other, wall.a); }) != 2)
      return false;
  }
  for (std::size_t i = 0; i <= hole_count(polygon); ++i) {
    if (ring_of(polygon, i).size() < 3) return false;
    for (std::size_t hole = 1; hole <= hole_count(polygon); ++hole) {
      if (hole != i &&
          enclose(sides_of(ring_of(polygon, i)), lift(ring_of(polygon, hole).front())) != (i == 0))
        return false;
    }
  }
  return true;
}

bool contains(const Polygon& polygon, const RationalPoint& point) {
  return enclose(walls_of(polygon), lift(point));
}

bool contains(const Outline& outline, const RationalPoint& point) {
  Loop loop;
  for (const Corner& corner : outline) loop.push_back(lift(corner.point));
  std::vector<Segment> sides;
  add_sides(loop, sides);
  return enclose(sides, lift(point));
}

bool sees(const Polygon& polygon, const RationalPoint& from, const RationalPoint& to) {
  return clear(walls_of(polygon), {lift(from), lift(to)});
}

bool along_wall(const Polygon& polygon, const RationalPoint& a, const RationalPoint& b) {
  return std::ranges::any_of(walls_of(polygon), [&](const Segment& wall) {
    return on(wall, lift(a)) && on(wall, lift(b));
  });
}

void sort_round(const RationalPoint& eye, const RationalPoint& first,
                std::vector<RationalPoint>& points) {
  const H centre = lift(eye);
  const H start = lift(first);
  const auto in_second_half = [&](const H& p) {
    return turn(centre, start, p) != 0 ? turn(centre, start, p) < 0 : on({start, p}, centre);
  };
  std::ranges::sort(points, [&](const RationalPoint& p, const RationalPoint& q) {
    const H a = lift(p);
    const H b = lift(q);
    if (in_second_half(a) != in_second_half(b)) return in_second_half(b);
    return turn(centre, a, b) != 0 ? turn(centre, a, b) > 0 : !on({centre, a}, b);
  });
}

bool covers(const Polygon& polygon, std::span<const RationalPoint> guards) {
  const std::vector<Segment> walls = walls_of(polygon);
  std::set<Graph> lines;
  std::set<Rational> events;
  for (const Segment& wall : walls) {
    add_line(wall.a, wall.b, lines, events);
    for (const RationalPoint& guard : guards) {
      if (clear(walls, {lift(guard), wall.a})) add_line(wall.a, lift(guard), lines, events);
    }
  }
  for (const Graph& one : lines) {
    for (const Graph& other : lines) {
      if (one.first >= other.first) continue;
      const Rational x = (other.second - one.second) / (one.first - other.first);
      if (enclose(walls, lift(make_point(x, one.first * x + one.second)))) events.insert(x);
    }
  }
  for (const Rational& x : midpoints(events)) {
    std::set<Rational> heights;
    for (const auto& [slope, offset] : lines) heights.insert(slope * x + offset);
    for (const Rational& y : midpoints(heights)) {
      const H point = lift(make_point(x, y));
      const auto sees_it = [&](const RationalPoint& guard) {
        return clear(walls, {lift(guard), point});
      };
      if (enclose(walls, point) && std::ranges::none_of(guards, sees_it)) return false;
    }
  }
  return true;
}

std::size_t fewest_vertex_guards(const Polygon& polygon) {
  std::vector<RationalPoint> vertices(polygon.outer().begin(), polygon.outer().end());
  for (const Ring& hole : polygon.inners())
    vertices.insert(vertices.end(), hole.begin(), hole.end());
  const std::size_t count = vertices.size();
  std::vector<unsigned> seen(count);
  for (std::size_t a = 0; a < count; ++a) {
    for (std::size_t b = 0; b < count; ++b)
      seen[a] |= sees(polygon, vertices[a], vertices[b]) ? 1U << b : 0;
  }
  for (int size = 1;; ++size) {
    for (unsigned set = 1; set < 1U << count; ++set) {
      if (std::popcount(set) != size) continue;
      // All that is seen by the guards that are connected to the first.
      unsigned reached = set & -set;
      for (std::size_t i = 0; i < count * count; ++i)
        reached |= (reached & set & 1U << i % count) != 0 ? seen[i % count] : 0;
      if (reached + 1 != 1U << count) continue;
      std::vector<RationalPoint> guards;
      for (std::size_t i = 0; i < count; ++i) {
        if ((set & 1U << i) != 0) guards.push_back(vertices[i]);
      }
      if (covers(polygon, guards)) return guards.size();
    }
  }
}

std::string triangulation_fault(const Polygon& polygon, const Triangles& triangles, bool delaunay) {
  // Positive triangles whose boundaries sum to the polygon's cover each of its points exactly once.
  using Edge = std::pair<Point, Point>;
  if (triangles.size() != triangle_count(polygon)) return "wrong number of triangles";
  std::map<Edge, Point> apex_of;
  for (const auto& [a, b, c] : triangles) {
    if (turn(lift(a), lift(b), lift(c)) <= 0) return "a flat or clockwise triangle";
    for (const auto& entry :
         {std::pair{Edge{a, b}, c}, std::pair{Edge{b, c}, a}, std::pair{Edge{c, a}, b}}) {
      if (!apex_of.insert(entry).second) return "two triangles on one side of an edge";
    }
  }
  for (std::size_t i = 0; i <= hole_count(polygon); ++i) {
    const Ring& ring = ring_of(polygon, i);
    Integer area = 0;
    for (const Segment& side : sides_of(ring)) area += side.a.x * side.b.y - side.a.y * side.b.x;
    for (std::size_t j = 0; j < ring.size(); ++j) {
      Edge wall{ring[j], ring[(j + 1) % ring.size()]};
      if ((area > 0) != (i == 0)) std::swap(wall.first, wall.second);
      if (apex_of.erase(wall) == 0) return "a wall with no triangle";
    }
  }
  for (const auto& [edge, apex] : apex_of) {
    const auto beyond = apex_of.find({edge.second, edge.first});
    if (beyond == apex_of.end()) return "an edge with one triangle that is no wall";
    if (delaunay && circle_side(edge.first, edge.second, apex, beyond->second) > 0)
      return "an edge that is not Delaunay";
  }
  return "";
}

}  // namespace coopguard::test::brute
