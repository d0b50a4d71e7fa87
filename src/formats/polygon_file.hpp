#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "coopguard/geometry/gallery.hpp"
#include "formats/frame.hpp"

namespace coopguard {

/// How to read a polygon file.
struct ReadOptions {
  std::string format = {};  ///< By default it is detected.
  /// Which of several polygons: its number from 1, or its name. Otherwise the one that holds most
  /// of the hints, the smallest of those; or, if none holds any, the largest.
  std::string select = {};
  std::vector<RationalPoint> hints = {};
  std::optional<double> simplify = {};  ///< A tolerance, in the file's units.
};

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
  std::string format = {};
  std::vector<Listing> listings = {};
  std::size_t selected = 0;  ///< Among the listings.
  std::optional<double> simplify = {};
  std::string companion = {};  ///< Another file that was read: a map's image.
};

/// `path` is where files that the text names are found. Throws InputError.
PolygonFile parse_polygon(std::string_view text, const ReadOptions& options = {},
                          const std::string& path = "");

/// As parse_polygon(), with the path in any error.
PolygonFile read_polygon(const std::string& path, const ReadOptions& options = {});

}  // namespace coopguard
