#pragma once

#include <array>
#include <vector>

#include "formats/readers/source.hpp"

namespace coopguard {

/// All that a file shows, roughly, for drawing beneath its floor. Points are in the file's units.
struct Backdrop {
  enum class Kind : std::uint8_t { solid, outline, line, free_space };

  /// One shape or line.
  struct Item {
    Kind kind;
    std::vector<std::vector<std::array<double, 2>>> rings;
  };

  std::vector<Item> items;

  static Backdrop of(const Source& source) {
    Backdrop backdrop;
    for (const Shapes* features : source.features()) {
      for (const Shape& shape : *features) {
        Item& item = backdrop.items.emplace_back();
        item.kind = features == &source.open_lines         ? Kind::line
                    : source.is_raster                     ? Kind::free_space
                    : shape.is_filled && source.is_drawing ? Kind::solid
                                                           : Kind::outline;
        for (const FileRing& ring : shape.rings) {
          auto& points = item.rings.emplace_back();
          for (const RationalPoint& point : ring)
            points.push_back({point.approximate_x(), point.approximate_y()});
        }
      }
    }
    return backdrop;
  }
};

}  // namespace coopguard
