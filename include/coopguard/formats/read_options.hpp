#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "coopguard/geometry/rational_point.hpp"

namespace coopguard {

/// What a map's unknown space is taken for.
enum class UnknownSpace : std::uint8_t { blocked, free };

/// How to read a polygon; docs/formats.md explains each. Lengths and areas are in the file's units.
struct ReadOptions {
  std::string format = {};  ///< By default it is detected.
  std::string select = {};  ///< One of several polygons, by its number or name.
  /// Without `select`, the smallest polygon that holds this point is taken, or else the largest.
  std::optional<RationalPoint> start = {};
  std::optional<double> simplify = {};
  std::string where = {};
  std::string columns = {};
  bool header = false;
  bool closed_lines = false;
  std::optional<UnknownSpace> unknown = {};
  std::optional<double> flatness = {};
  bool metres = false;
  bool walls = false;
  std::optional<double> wall_width = {};
  bool join = false;
  std::optional<double> close_gaps = {};
  bool repair = false;
  bool obstacles = false;
  std::optional<double> min_hole = {};
  std::optional<double> clearance = {};
  bool old_reading = false;
};

}  // namespace coopguard
