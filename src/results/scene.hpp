#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "coopguard/geometry/gallery.hpp"
#include "coopguard/model/annotation.hpp"
#include "formats/json_value.hpp"
#include "formats/polygon_file.hpp"
#include "guarding/channel.hpp"
#include "guarding/devices/requirements.hpp"
#include "guarding/yield.hpp"

namespace coopguard {

/// All that a picture can show, on the grid.
struct Scene {
  PolygonFile file;
  std::string title;
  std::vector<RationalPoint> guards = {};
  /// Each as u, v, w, after the triangle that it was entered from through u v.
  std::vector<std::array<RationalPoint, 3>> triangles = {};
  std::vector<Channel> channels = {};

  // These two are of a result for devices.
  std::optional<devices::Requirements> asked = {};
  std::vector<Yield> yields = {};

  // The rest is known only from a trace.
  bool is_unfinished = false;     ///< Then the guards are the points that agents are on.
  bool builds_triangles = false;  ///< In any round.
  std::string phase = {};
  std::vector<RationalPoint> lights = {};
  std::vector<RationalPoint> crashed = {};
  std::map<RationalPoint, std::size_t> crowds = {};  ///< Of five agents or more.
  std::vector<Annotation> notes = {};                ///< Of the topics that have no field above.
};

/// The polygon of a result or of a trace's header. Throws InputError.
PolygonFile stored_polygon(const JsonValue& root);

}  // namespace coopguard
