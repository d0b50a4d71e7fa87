#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "coopguard/formats/read_options.hpp"
#include "formats/frame.hpp"
#include "formats/shapes.hpp"

namespace coopguard {

/// What the coordinates of a GIS file are.
struct ReferenceSystem {
  bool is_in_degrees = false;
  std::string name = {};  ///< Of any other, as GeoJSON's member "crs" has it.

  /// From a name such as "EPSG:32633", or a URN.
  static ReferenceSystem named(std::string_view name) {
    const std::string_view code = name.substr(name.find_last_of(":/") + 1);
    if (code == "CRS84" || code == "4326" || code == "4269" || code == "4258") return {true};
    return {false, name.starts_with("EPSG:") ? "urn:ogc:def:crs:EPSG::" + std::string(code)
                                             : std::string(name)};
  }
};

/// A file that is being read, and all that its reader has found.
struct Source {
  std::string_view text;  ///< Its bytes, if the format is not text.
  std::string path = {};
  ReadOptions options = {};

  Shapes shapes = {};
  Shapes closed_lines = {};  ///< Each of one ring, as are the next.
  Shapes open_lines = {};
  /// How many there were of each thing that is no polygon.
  std::map<std::string, std::size_t> passed_over = {};
  std::vector<std::string> notices = {};
  bool has_heights = false;
  bool is_raster = false;
  bool is_drawing = false;  ///< Then what it holds may be walls, and not a floor.
  /// The reference system that the file names, for all features or by their layer.
  std::map<std::string, ReferenceSystem> systems = {};
  std::vector<std::string> companions = {};  ///< Other files that belong to it.
  Pose pose = {};

  /// A line, as a shape of one ring.
  void add_line(Shape line) {
    FileRing& points = line.rings.front();
    if (points.size() < 2) return;
    line.is_filled = false;
    if (const std::optional<Change> change = is_drawing ? mend_the_seam(points) : std::nullopt)
      line.changes.push_back(*change);
    add_shape(points.size() > 3 && points.front() == points.back() ? closed_lines : open_lines,
              std::move(line));
  }

  std::array<Shapes*, 3> features() { return {&shapes, &closed_lines, &open_lines}; }
  std::array<const Shapes*, 3> features() const { return {&shapes, &closed_lines, &open_lines}; }
};

}  // namespace coopguard
