#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "coopguard/geometry/rational_point.hpp"
#include "formats/polygon_file.hpp"

namespace coopguard {

/// The guards that a file lists.
struct GuardsFile {
  std::vector<RationalPoint> points;  ///< In the file's units.
  /// From a result: the file that it was made from, and how that was read.
  std::string source = {};
  ReadOptions options = {};
  bool is_of_devices = false;
  std::optional<PolygonFile> older_polygon =
      {};  ///< Its polygon, if another version of the program wrote it.
};

/// A result file, a JSON array, GeoJSON, WKT or a table. Throws InputError.
GuardsFile parse_guards(std::string_view text);

}  // namespace coopguard
