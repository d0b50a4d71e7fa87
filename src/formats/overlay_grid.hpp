#pragma once

#include <string_view>
#include <vector>

#include "formats/frame.hpp"
#include "formats/overlay.hpp"
#include "formats/shapes.hpp"

namespace coopguard {

/// Some shapes on one grid that is as fine as an overlay allows.
class OverlayGrid {
 public:
  /// Throws InputError, which names the flag, if the program was built without GEOS.
  OverlayGrid(const std::vector<const Shape*>& shapes, std::string_view flag);

  /// In the order of the shapes. No ring repeats its first point.
  const std::vector<Polygon>& polygons() const { return polygons_; }
  double step() const { return frame_.cell().approximate_x(); }
  /// A length, in steps, but no more than the grid spans.
  double steps(double length) const {
    return std::min(length / step(), static_cast<double>(overlay_steps));
  }

  /// In the file's units.
  Shapes shapes_of(const std::vector<Polygon>& polygons) const;

 private:
  Frame frame_;
  std::vector<Polygon> polygons_;
};

}  // namespace coopguard
