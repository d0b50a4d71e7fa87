#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "coopguard/formats/read_options.hpp"
#include "formats/frame.hpp"
#include "formats/shapes.hpp"

namespace coopguard {

/// A file that is being read, and all that its reader has found.
struct Source {
  std::string_view text;  ///< Its bytes, if the format is not text.
  std::string path = {};
  ReadOptions options = {};

  Shapes shapes = {};
  Shapes closed_lines = {};
  /// How many there were of each thing that is no polygon.
  std::map<std::string, std::size_t> passed_over = {};
  std::vector<std::string> notices = {};
  bool has_heights = false;
  bool is_raster = false;
  std::string companion = {};  ///< Another file that was read.
  Pose pose = {};

  /// A line, as a shape of one ring. It is passed over unless it ends where it starts.
  void add_line(Shape line) {
    const FileRing& points = line.rings.front();
    if (points.size() > 3 && points.front() == points.back())
      return add_shape(closed_lines, std::move(line));
    ++passed_over["open line"];
  }
};

}  // namespace coopguard
