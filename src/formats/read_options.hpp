#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "coopguard/geometry/rational_point.hpp"

namespace coopguard {

/// How to read a polygon file. Lengths and areas are in the file's units.
struct ReadOptions {
  std::string format = {};
  /// Without it, the polygon that holds most of the hints is taken, the smallest of those; or, if
  /// none holds any, the largest.
  std::string select = {};
  std::vector<RationalPoint> hints = {};
  std::optional<double> simplify = {};
  std::string where = {};
  std::string columns = {};
  bool header = false;
  bool closed_lines = false;
  std::string unknown = {};
  std::optional<double> flatness = {};
  bool repair = false;
  bool obstacles = false;
  std::optional<double> min_hole = {};
  std::optional<double> clearance = {};
  bool old_reading = false;
  std::string count_by = {};  ///< A property, by whose values the features are to be counted.
};

/// One of those as a flag, and as a key of results and of experiments.
struct ReadOption {
  std::string_view flag;
  std::string_view key;
  std::variant<bool ReadOptions::*, std::string ReadOptions::*,
               std::optional<double> ReadOptions::*>
      field;
  std::string_view value;  ///< What the help calls it. Empty for a switch.
  std::string_view help;

  /// A switch is set by any text but "false". Throws InputError.
  void set(ReadOptions& options, std::string_view text) const;
};

inline constexpr auto read_options = std::to_array<ReadOption>({
    {"--format", "format", &ReadOptions::format, "NAME", "Instead of detecting it:"},
    {"--select", "select", &ReadOptions::select, "WHICH",
     "One of several polygons, by its number or name; inspect lists them"},
    {"--where", "where", &ReadOptions::where, "KEY=VALUE,...",
     "Only features with these properties; also A|B and KEY!=VALUE"},
    {"--columns", "columns", &ReadOptions::columns, "ROLE,...",
     "What a table's columns hold: x, y, ring, polygon, wkt or skip"},
    {"--header", "header", &ReadOptions::header, "", "A table's first line is no point"},
    {"--closed-lines", "closed_lines", &ReadOptions::closed_lines, "",
     "Take closed lines as rings, though the file has polygons too"},
    {"--unknown", "unknown", &ReadOptions::unknown, "blocked|free",
     "What a map's unknown space is; by default blocked"},
    {"--flatness", "flatness", &ReadOptions::flatness, "LENGTH",
     "How far walls may be from the curves of a drawing"},
    {"--repair", "repair", &ReadOptions::repair, "",
     "Merge obstacles that overlap, cut them off at the outer wall, resolve loops"},
    {"--obstacles", "obstacles", &ReadOptions::obstacles, "",
     "Make holes of the other polygons that lie within"},
    {"--min-hole", "min_hole", &ReadOptions::min_hole, "AREA", "Drop smaller holes"},
    {"--clearance", "clearance", &ReadOptions::clearance, "LENGTH", "Keep this far from all walls"},
    {"--simplify", "simplify", &ReadOptions::simplify, "LENGTH",
     "Drop vertices, moving the boundary by at most this much"},
    {"--old-reading", "old_reading", &ReadOptions::old_reading, "",
     "Read tables and maps as version 0.2 did"},
});

}  // namespace coopguard
