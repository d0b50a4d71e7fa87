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

GEOSCoordSequence* closed_sequence(const Ring& ring) {
  GEOSCoordSequence* sequence =
      GEOSCoordSeq_create_r(geos(), static_cast<unsigned>(ring.size() + 1), 2);
  for (unsigned i = 0; i <= ring.size(); ++i) {
    const Point point = ring[i % ring.size()];
    GEOSCoordSeq_setXY_r(geos(), sequence, i, static_cast<double>(point.x),
                         static_cast<double>(point.y));
  }
  return sequence;
}

/// From its least vertex on, with the interior on the left.
Ring corners_of(const GEOSGeometry* line, bool is_outer) {
  const GEOSCoordSequence* sequence = GEOSGeom_getCoordSeq_r(geos(), line);
  Ring all;
  for (int i = 1; i < GEOSGeomGetNumPoints_r(geos(), line); ++i) {
    double x = 0;
    double y = 0;
    GEOSCoordSeq_getXY_r(geos(), sequence, static_cast<unsigned>(i), &x, &y);
    all.push_back({std::llround(x), std::llround(y)});
  }
  Ring corners;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (orientation(all[(i + all.size() - 1) % all.size()], all[i], all[(i + 1) % all.size()]) != 0)
      corners.push_back(all[i]);
  }
  if (is_counterclockwise(corners) != is_outer) std::ranges::reverse(corners);
  std::ranges::rotate(corners, std::ranges::min_element(corners));
  return corners;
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

void Area::Destroy::operator()(GEOSGeom_t* geometry) const { GEOSGeom_destroy_r(geos(), geometry); }

Area::Area(GEOSGeom_t* geometry) : geometry_(geometry) {
  if (geometry == nullptr)
    throw InputError("the overlay failed in GEOS: " + geos_context().complaint);
}

Area::Area(const Ring& ring)
    : Area(ring.size() < 3 ? GEOSGeom_createEmptyPolygon_r(geos())
                           : GEOSGeom_createPolygon_r(
                                 geos(), GEOSGeom_createLinearRing_r(geos(), closed_sequence(ring)),
                                 nullptr, 0)) {
  if (GEOSisValid_r(geos(), geometry_.get()) == 1) return;
  // The ring is cut where it meets itself, and each face is judged by a point within.
  const Area line(GEOSGeom_createLineString_r(geos(), closed_sequence(ring)));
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

Area Area::minus(const Area& other) const {
  std::vector<Area> rest;
  rest.push_back(
      Area(GEOSDifferencePrec_r(geos(), geometry_.get(), other.geometry_.get(), grid_step)));
  return collection_of(std::move(rest));
}

Area Area::grown(double distance) const {
  // A right angle keeps its corner, and a sharper one is cut off.
  constexpr double longest_mitre = 1.5;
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
  const auto start_of = [](const Ring& ring) { return std::pair(ring[0], ring[1]); };
  for (const GEOSGeometry* part : polygons_in(geometry_.get())) {
    Polygon& polygon = found.emplace_back();
    polygon.outer() = corners_of(GEOSGetExteriorRing_r(geos(), part), true);
    for (int i = 0; i < GEOSGetNumInteriorRings_r(geos(), part); ++i)
      polygon.inners().push_back(corners_of(GEOSGetInteriorRingN_r(geos(), part, i), false));
    std::ranges::sort(polygon.inners(), {}, start_of);
  }
  std::ranges::sort(found, {}, [&](const Polygon& polygon) { return start_of(polygon.outer()); });
  return found;
}

}  // namespace coopguard

#endif
