#include "formats/overlay.hpp"

#include "coopguard/support/input_error.hpp"

#ifdef COOPGUARD_HAS_GEOS
#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <string>

#include "coopguard/geometry/number.hpp"
#include "geometry/components.hpp"
#include "geometry/repair/inset.hpp"
#include "geometry/rings.hpp"
#include "geometry/winding.hpp"

namespace coopguard {
namespace {

/// One for each thread, with its last complaint.
struct GeosContext {
  GeosContext() {
    GEOSContext_setErrorMessageHandler_r(
        handle, [](const char* message, void* text) { *static_cast<std::string*>(text) = message; },
        &complaint);
  }
  GeosContext(const GeosContext&) = delete;
  GeosContext& operator=(const GeosContext&) = delete;
  ~GeosContext() { GEOS_finish_r(handle); }

  GEOSContextHandle_t handle = GEOS_init_r();
  std::string complaint;
};

GeosContext& geos_context() {
  thread_local GeosContext context;
  return context;
}

GEOSContextHandle_t geos() { return geos_context().handle; }

constexpr double grid_step = 1;
constexpr std::size_t few_points = 8;

GEOSCoordSequence* sequence_of(const Ring& ring, bool is_closed) {
  const auto size = static_cast<unsigned>(ring.size() + (is_closed ? 1 : 0));
  GEOSCoordSequence* sequence = GEOSCoordSeq_create_r(geos(), size, 2);
  for (unsigned i = 0; i < size; ++i) {
    const Point point = ring[i % ring.size()];
    GEOSCoordSeq_setXY_r(geos(), sequence, i, static_cast<double>(point.x),
                         static_cast<double>(point.y));
  }
  return sequence;
}

Ring ring_from(const GEOSGeometry* line) {
  const GEOSCoordSequence* sequence = GEOSGeom_getCoordSeq_r(geos(), line);
  Ring all;
  for (int i = 1; i < GEOSGeomGetNumPoints_r(geos(), line); ++i) {
    double x = 0;
    double y = 0;
    GEOSCoordSeq_getXY_r(geos(), sequence, static_cast<unsigned>(i), &x, &y);
    all.push_back({std::llround(x), std::llround(y)});
  }
  return all;
}

/// From its least vertex on, with the interior on the left.
Ring corners_of(const Ring& all, bool is_outer) {
  Ring corners;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (orientation(all[(i + all.size() - 1) % all.size()], all[i], all[(i + 1) % all.size()]) != 0)
      corners.push_back(all[i]);
  }
  if (is_counterclockwise(corners) != is_outer) std::ranges::reverse(corners);
  std::ranges::rotate(corners, std::ranges::min_element(corners));
  return corners;
}

std::pair<Point, Point> first_wall(const Ring& ring) { return {ring[0], ring[1]}; }

Polygon corners_of(Polygon polygon) {
  polygon.outer() = corners_of(polygon.outer(), true);
  for (Ring& hole : polygon.inners()) hole = corners_of(hole, false);
  std::ranges::sort(polygon.inners(), {}, first_wall);
  return polygon;
}

/// The members of a collection, or the geometry itself; but only polygons that are not empty.
std::vector<const GEOSGeometry*> polygons_in(const GEOSGeometry* geometry) {
  std::vector<const GEOSGeometry*> found;
  for (int i = 0; i < GEOSGetNumGeometries_r(geos(), geometry); ++i) {
    const GEOSGeometry* part = GEOSGetGeometryN_r(geos(), geometry, i);
    if (GEOSGeomTypeId_r(geos(), part) == GEOS_POLYGON && GEOSisEmpty_r(geos(), part) == 0)
      found.push_back(part);
  }
  return found;
}

/// With a margin, for rounding.
Box box_round(const GEOSGeometry* geometry) {
  const auto bound = [&](auto get) {
    double value = 0;
    get(geos(), geometry, &value);
    return static_cast<Coordinate>(value);
  };
  return {{bound(GEOSGeom_getXMin_r) - 2, bound(GEOSGeom_getYMin_r) - 2},
          {bound(GEOSGeom_getXMax_r) + 2, bound(GEOSGeom_getYMax_r) + 2}};
}

}  // namespace

bool has_overlays() { return true; }

void Area::Destroy::operator()(GEOSGeom_t* geometry) const { GEOSGeom_destroy_r(geos(), geometry); }

Area::Area(GEOSGeom_t* geometry) : geometry_(geometry) {
  if (geometry == nullptr)
    throw InputError("the overlay failed in GEOS: " + geos_context().complaint);
}

Area::Area(const Ring& ring)
    : Area(ring.size() < 3
               ? GEOSGeom_createEmptyPolygon_r(geos())
               : GEOSGeom_createPolygon_r(
                     geos(), GEOSGeom_createLinearRing_r(geos(), sequence_of(ring, true)), nullptr,
                     0)) {
  if (GEOSisValid_r(geos(), geometry_.get()) == 1) return;
  // The ring is cut where it meets itself, and each face is judged by a point within.
  const Area line(GEOSGeom_createLineString_r(geos(), sequence_of(ring, true)));
  const Area cut(GEOSUnaryUnionPrec_r(geos(), line.geometry_.get(), grid_step));
  const GEOSGeometry* const walls = cut.geometry_.get();
  const Area faces(GEOSPolygonize_r(geos(), &walls, 1));
  const Winding winding(ring);
  std::vector<Area> kept;
  for (const GEOSGeometry* face : polygons_in(faces.geometry_.get())) {
    const Area inner(GEOSPointOnSurface_r(geos(), face));
    double x = 0;
    double y = 0;
    GEOSGeomGetX_r(geos(), inner.geometry_.get(), &x);
    GEOSGeomGetY_r(geos(), inner.geometry_.get(), &y);
    constexpr int finer = 1024;
    if (winding.round(RationalPoint(
            Homogeneous{std::llround(x * finer), std::llround(y * finer), finer})) != 0)
      kept.push_back(Area(GEOSGeom_clone_r(geos(), face)));
  }
  *this = Area(std::move(kept));
}

Area::Area(const Polygon& polygon) : Area(polygon.outer()) {
  if (polygon.inners().empty()) return;
  std::vector<Area> holes;
  for (const Ring& hole : polygon.inners()) holes.emplace_back(hole);
  *this = minus(Area(std::move(holes)));
}

Area Area::collection_of(std::vector<Area> parts) {
  std::vector<GEOSGeometry*> members;
  for (const Area& part : parts) {
    for (const GEOSGeometry* polygon : polygons_in(part.geometry_.get()))
      members.push_back(GEOSGeom_clone_r(geos(), polygon));
  }
  return Area(GEOSGeom_createCollection_r(geos(), GEOS_MULTIPOLYGON, members.data(),
                                          static_cast<unsigned>(members.size())));
}

// Only parts whose boxes meet are overlaid, which for most obstacles is none.
Area::Area(std::vector<Area> parts) {
  std::erase_if(parts,
                [](const Area& part) { return GEOSisEmpty_r(geos(), part.geometry_.get()) == 1; });
  std::vector<Box> boxes;
  for (const Area& part : parts) boxes.push_back(box_round(part.geometry_.get()));
  const BoxIndex index(boxes);
  Components components(parts.size());
  for (std::size_t i = 0; i < parts.size() && components.count() > 1; ++i) {
    for (const std::uint32_t other : index.meeting(boxes[i])) components.join(i, other);
  }
  std::map<std::size_t, std::vector<Area>> clusters;
  for (std::size_t i = 0; i < parts.size(); ++i)
    clusters[components.label(i)].push_back(std::move(parts[i]));
  std::vector<Area> apart;
  for (auto& [label, cluster] : clusters) {
    apart.push_back(
        cluster.size() == 1
            ? std::move(cluster.front())
            : Area(GEOSUnaryUnionPrec_r(geos(), collection_of(std::move(cluster)).geometry_.get(),
                                        grid_step)));
  }
  *this = collection_of(std::move(apart));
}

Area Area::unrounded_union(std::vector<Area> parts) {
  return Area(GEOSUnaryUnion_r(geos(), collection_of(std::move(parts)).geometry_.get()));
}

// GEOS 3.11 may lose the inner side of a closed line of few points, but not of its open parts.
Area Area::along(const Ring& line, bool is_closed, double distance) {
  const auto line_of = [&](const Ring& points, bool is_ring) {
    return Area(GEOSGeom_createLineString_r(geos(), sequence_of(points, is_ring)));
  };
  if (line.size() < 2) return Area(Ring());
  if (!is_closed || line.size() < 3 || line.size() > few_points)
    return line_of(line, is_closed).grown(distance);
  std::vector<Area> corners;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const Area corner =
        line_of({line[i], line[(i + 1) % line.size()], line[(i + 2) % line.size()]}, false);
    corners.push_back(
        Area(GEOSBufferWithStyle_r(geos(), corner.geometry_.get(), distance, 8, GEOSBUF_CAP_FLAT,
                                   GEOSBUF_JOIN_MITRE, longest_mitre)));
  }
  return Area(std::move(corners));
}

std::vector<Polygon> Area::within(const Polygon& polygon, double distance) {
  // GEOS takes quadratic time for walls that wind round one another, even if none of them meet.
  if (const std::optional<Polygon> moved = inset(corners_of(polygon), distance))
    return {corners_of(*moved)};
  if (polygon.outer().size() > few_points) return Area(polygon).grown(-distance).polygons();
  std::vector<Area> holes;
  for (const Ring& hole : polygon.inners()) holes.push_back(Area(hole).grown(distance));
  return Area(polygon.outer())
      .minus(along(polygon.outer(), true, distance))
      .minus(Area(std::move(holes)))
      .polygons();
}

std::vector<Area> Area::adjoining_the_first(std::vector<Area> areas) {
  std::vector<Box> boxes;
  for (const Area& area : areas) boxes.push_back(box_round(area.geometry_.get()));
  const BoxIndex index(boxes);
  std::vector<std::uint32_t> reached{0};
  std::vector<bool> is_reached(areas.size());
  is_reached[0] = true;
  for (std::size_t i = 0; i < reached.size(); ++i) {
    for (const std::uint32_t other : index.meeting(boxes[reached[i]])) {
      if (is_reached[other] || !areas[reached[i]].adjoins(areas[other])) continue;
      is_reached[other] = true;
      reached.push_back(other);
    }
  }
  std::vector<Area> found;
  for (const std::uint32_t index_of_area : reached)
    found.push_back(std::move(areas[index_of_area]));
  return found;
}

Area Area::minus(const Area& other) const {
  std::vector<Area> rest;
  rest.push_back(
      Area(GEOSDifferencePrec_r(geos(), geometry_.get(), other.geometry_.get(), grid_step)));
  return collection_of(std::move(rest));
}

Area Area::grown(double distance) const {
  return Area(GEOSBufferWithStyle_r(geos(), geometry_.get(), distance, 8, GEOSBUF_CAP_SQUARE,
                                    GEOSBUF_JOIN_MITRE, longest_mitre));
}

void Area::keep_overlapping(std::vector<Area>& others) const {
  const GEOSPreparedGeometry* prepared = GEOSPrepare_r(geos(), geometry_.get());
  std::erase_if(others, [&](const Area& area) {
    const GEOSGeometry* other = area.geometry_.get();
    return GEOSPreparedContainsProperly_r(geos(), prepared, other) != 1 &&
           (GEOSPreparedIntersects_r(geos(), prepared, other) != 1 ||
            GEOSPreparedTouches_r(geos(), prepared, other) == 1);
  });
  GEOSPreparedGeom_destroy_r(geos(), prepared);
}

bool Area::adjoins(const Area& other) const {
  return std::ranges::any_of(std::array{"2********", "****1****"}, [&](const char* pattern) {
    return GEOSRelatePattern_r(geos(), geometry_.get(), other.geometry_.get(), pattern) == 1;
  });
}

std::vector<Polygon> Area::polygons() const {
  std::vector<Polygon> found;
  for (const GEOSGeometry* part : polygons_in(geometry_.get())) {
    Polygon polygon;
    polygon.outer() = ring_from(GEOSGetExteriorRing_r(geos(), part));
    for (int i = 0; i < GEOSGetNumInteriorRings_r(geos(), part); ++i)
      polygon.inners().push_back(ring_from(GEOSGetInteriorRingN_r(geos(), part, i)));
    found.push_back(corners_of(std::move(polygon)));
  }
  std::ranges::sort(found, {}, [](const Polygon& polygon) { return first_wall(polygon.outer()); });
  return found;
}

}  // namespace coopguard

#else

// An OverlayGrid refuses to be made, so none of these is reached.
namespace coopguard {

bool has_overlays() { return false; }
void Area::Destroy::operator()(GEOSGeom_t* /*geometry*/) const {}
Area::Area(const Ring& /*ring*/) {}
Area::Area(const Polygon& /*polygon*/) {}
Area::Area(std::vector<Area> /*parts*/) {}
Area Area::unrounded_union(std::vector<Area> parts) { return Area(std::move(parts)); }
Area Area::along(const Ring& line, bool /*is_closed*/, double /*distance*/) { return Area(line); }
std::vector<Polygon> Area::within(const Polygon& polygon, double /*distance*/) { return {polygon}; }
std::vector<Area> Area::adjoining_the_first(std::vector<Area> areas) { return areas; }
Area Area::minus(const Area& /*other*/) const { return Area(Ring()); }
Area Area::grown(double /*distance*/) const { return Area(Ring()); }
void Area::keep_overlapping(std::vector<Area>& /*others*/) const {}
std::vector<Polygon> Area::polygons() const { return {}; }

}  // namespace coopguard

#endif
