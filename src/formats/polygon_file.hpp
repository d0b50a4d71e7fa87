#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "coopguard/geometry/gallery.hpp"
#include "formats/frame.hpp"
#include "formats/read_options.hpp"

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
  std::map<std::string, std::size_t> counts = {};  ///< Of the features, as `count_by` asks.
  std::string companion = {};                      ///< Another file that was read: a map's image.
};

/// `path` is where files that the bytes name are found. Throws InputError.
PolygonFile parse_polygon(std::string bytes, const ReadOptions& options = {},
                          const std::string& path = "");

/// As parse_polygon(), with the path in any error.
PolygonFile read_polygon(const std::string& path, const ReadOptions& options = {});

}  // namespace coopguard
