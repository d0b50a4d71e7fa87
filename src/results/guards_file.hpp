#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "coopguard/geometry/rational_point.hpp"

namespace coopguard {

/// The guards that a file lists.
struct GuardsFile {
  std::vector<RationalPoint> points;  ///< In the file's units.
  /// From a result: the file that it was made from, which polygon of that, and how it was
  /// simplified.
  std::string source = {};
  std::string select = {};
  std::optional<double> simplify = {};
};

/// A result file, a JSON array, GeoJSON, WKT or a table. Throws InputError.
GuardsFile parse_guards(std::string_view text);

}  // namespace coopguard
