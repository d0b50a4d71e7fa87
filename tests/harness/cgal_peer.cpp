#include "harness/cgal_peer.hpp"

#include <CGAL/Arr_naive_point_location.h>
#include <CGAL/Arr_segment_traits_2.h>
#include <CGAL/Arrangement_2.h>
#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Object.h>
#include <CGAL/Triangular_expansion_visibility_2.h>

#include <map>
#include <sstream>
#include <string>

#include "formats/numbers.hpp"

namespace coopguard::test {
namespace {

using Kernel = CGAL::Exact_predicates_exact_constructions_kernel;
using Arrangement = CGAL::Arrangement_2<CGAL::Arr_segment_traits_2<Kernel>>;
using Visibility = CGAL::Triangular_expansion_visibility_2<Arrangement, CGAL::Tag_true>;

Kernel::Point_2 to_cgal(const RationalPoint& point) {
  const auto [x, y] = to_fractions(point);
  using Exact = Kernel::FT::ET;
  return {Kernel::FT(Exact(x)), Kernel::FT(Exact(y))};
}

Kernel::Point_2 to_cgal(Point point) {
  return {static_cast<double>(point.x), static_cast<double>(point.y)};
}

std::string text_of(const Kernel::FT& number) {
  std::ostringstream text;
  text << number.exact();
  return text.str();
}

}  // namespace

struct CgalVisibility::Parts {
  Arrangement walls;
  Arrangement::Face_const_handle interior;
  std::vector<Arrangement::Vertex_const_handle> vertices;
  std::unique_ptr<Visibility> visibility;

  Arrangement::Face_handle look_from(Arrangement::Vertex_const_handle vertex,
                                     Arrangement& seen) const {
    auto arriving = vertex->incident_halfedges();
    while (arriving->face() != interior) ++arriving;
    return visibility->compute_visibility(vertex->point(), arriving, seen);
  }

  Arrangement::Face_handle look_from(const Kernel::Point_2& eye, Arrangement& seen) const {
    // It is Boost's variant in CGAL 5, and the standard one in CGAL 6.
    const CGAL::Object place = CGAL::Arr_naive_point_location<Arrangement>(walls).locate(eye);
    if (const auto* vertex = CGAL::object_cast<Arrangement::Vertex_const_handle>(&place))
      return look_from(*vertex, seen);
    if (const auto* wall = CGAL::object_cast<Arrangement::Halfedge_const_handle>(&place)) {
      return visibility->compute_visibility(
          eye, (*wall)->face() == interior ? *wall : (*wall)->twin(), seen);
    }
    return visibility->compute_visibility(eye, interior, seen);
  }
};

CgalVisibility::CgalVisibility(const Polygon& polygon) : parts_(std::make_unique<Parts>()) {
  std::vector<Kernel::Segment_2> segments;
  for (std::size_t i = 0; i <= hole_count(polygon); ++i) {
    const Ring& ring = ring_of(polygon, i);
    for (std::size_t j = 0; j < ring.size(); ++j)
      segments.emplace_back(to_cgal(ring[j]), to_cgal(ring[(j + 1) % ring.size()]));
  }
  Arrangement& walls = parts_->walls;
  CGAL::insert_non_intersecting_curves(walls, segments.begin(), segments.end());
  parts_->interior = (*walls.unbounded_face()->holes_begin())->twin()->face();

  std::map<Kernel::Point_2, Arrangement::Vertex_const_handle> vertex_at;
  for (auto vertex = walls.vertices_begin(); vertex != walls.vertices_end(); ++vertex)
    vertex_at[vertex->point()] = vertex;
  for (const Kernel::Segment_2& segment : segments)
    parts_->vertices.push_back(vertex_at.at(segment.source()));
  parts_->visibility = std::make_unique<Visibility>(walls);
}

CgalVisibility::~CgalVisibility() = default;

std::vector<RationalPoint> CgalVisibility::outline(const RationalPoint& eye) const {
  Arrangement seen;
  const auto first = parts_->look_from(to_cgal(eye), seen)->outer_ccb();
  std::vector<RationalPoint> corners;
  for (auto side = first; corners.empty() || side != first; ++side) {
    const Kernel::Point_2& corner = side->source()->point();
    corners.push_back(parse_point(text_of(corner.x()), text_of(corner.y())));
  }
  return corners;
}

std::size_t CgalVisibility::look_from_vertex(std::size_t index) const {
  Arrangement seen;
  parts_->look_from(parts_->vertices[index], seen);
  return seen.number_of_vertices();
}

std::size_t cgal_triangulate(const Polygon& polygon) {
  using Filtered = CGAL::Exact_predicates_inexact_constructions_kernel;
  std::vector<Filtered::Point_2> points;
  std::vector<std::pair<std::size_t, std::size_t>> walls;
  for (std::size_t i = 0; i <= hole_count(polygon); ++i) {
    const Ring& ring = ring_of(polygon, i);
    const std::size_t first = points.size();
    for (std::size_t j = 0; j < ring.size(); ++j) {
      points.emplace_back(static_cast<double>(ring[j].x), static_cast<double>(ring[j].y));
      walls.emplace_back(first + j, first + (j + 1) % ring.size());
    }
  }
  CGAL::Constrained_Delaunay_triangulation_2<Filtered> triangulation;
  triangulation.insert_constraints(points.begin(), points.end(), walls.begin(), walls.end());
  return triangulation.number_of_faces();
}

}  // namespace coopguard::test
