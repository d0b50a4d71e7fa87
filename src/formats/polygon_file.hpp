#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "coopguard/formats/read_options.hpp"
#include "coopguard/geometry/gallery.hpp"
#include "formats/backdrop.hpp"
#include "formats/frame.hpp"
#include "formats/shapes.hpp"

namespace coopguard {

/// One of a file's polygons, as it was given.
struct Listing {
  std::string name;
  std::size_t vertices = 0;
  std::size_t holes = 0;
  double area = 0;
};

/// A valid polygon on its grid, with the way back to the units that it came in.
struct PolygonFile {
  Gallery gallery;
  Frame frame;
  /// If it was rounded, repaired or simplified, the most by which its boundary moved, in the file's
  /// units.
  std::optional<double> displacement = {};
  std::vector<std::string> notices = {};  ///< What was chosen or changed, for the user.
  /// What reads the same polygon again. It names the format, and the number of one of several.
  ReadOptions options = {};
  std::vector<Listing> listings = {};
  std::size_t selected = 0;  ///< Among the listings.
  std::vector<std::string> property_names = {};
  /// Of the features, if `count_by` asks.
  std::optional<std::map<std::string, std::size_t>> counts = {};
  std::vector<std::string> companions =
      {};  ///< Other files that belong to it, such as a map's image.
  bool is_drawing = false;
  bool has_used_the_start = false;                ///< Some polygon of the file holds it.
  std::shared_ptr<const Backdrop> backdrop = {};  ///< Unless the file shows just this polygon.
  /// After --simplify, --clearance or --min-hole: makes the polygon without those. It may throw
  /// InputError.
  std::function<PolygonFile()> unchanged = {};
  std::string path = {};
  double read_seconds = 0;  ///< With triangulating.
};

/// What two commands ask of a reading, besides the user's options.
struct ReadExtras {
  std::vector<RationalPoint> guards = {};  ///< Without a start, they choose the polygon.
  std::string count_by = {};  ///< A property, by whose values the features are to be counted.
  /// It gets those counts at once, since the reading may yet fail.
  std::function<void(const std::map<std::string, std::size_t>&)> on_counted = {};
};

/// `path` is where files that the bytes name are found. Throws InputError.
PolygonFile parse_polygon(std::string bytes, const ReadOptions& options = {},
                          const std::string& path = "", const ReadExtras& extras = {});

/// As parse_polygon(), with the path in any error.
PolygonFile read_polygon_file(const std::string& path, const ReadOptions& options = {},
                              const ReadExtras& extras = {});

/// The rings of all polygons of a file, as they are given. Throws InputError, with the path.
std::vector<FileRings> read_regions(const std::string& path);

/// As if a file had held these rings.
PolygonFile polygon_from(FileRings rings, const ReadOptions& options = {});

}  // namespace coopguard
