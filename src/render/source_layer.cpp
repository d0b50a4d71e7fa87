#include "render/source_layer.hpp"

#include <algorithm>
#include <cmath>

#include "render/palette.hpp"

namespace coopguard {

namespace {

/// From the file's units to the grid, roughly.
class ToGrid {
 public:
  explicit ToGrid(const Frame& frame) {
    const RationalPoint origin = frame.to_file(Point{0, 0});
    constexpr Coordinate far = max_coordinate;
    const RationalPoint corner = frame.to_file(Point{far, far});
    origin_ = {origin.approximate_x(), origin.approximate_y()};
    scale_ = {far / (corner.approximate_x() - origin_[0]),
              far / (corner.approximate_y() - origin_[1])};
  }

  std::array<double, 2> operator()(const std::array<double, 2>& point) const {
    return {(point[0] - origin_[0]) * scale_[0], (point[1] - origin_[1]) * scale_[1]};
  }

 private:
  std::array<double, 2> origin_{};
  std::array<double, 2> scale_{};
};

}  // namespace

void take_in_source(const PolygonFile& file, Viewport& viewport) {
  // A stray line far away must not make a speck of the floor.
  const double reach =
      4 * std::max(viewport.high[0] - viewport.low[0], viewport.high[1] - viewport.low[1]);
  const Viewport floor = viewport;
  const ToGrid to_grid(file.frame);
  for (const Backdrop::Item& item : file.backdrop->items) {
    for (const auto& given : item.rings.front()) {
      const std::array<double, 2> point = to_grid(given);
      for (std::size_t axis = 0; axis < 2 && std::isfinite(point[0] + point[1]); ++axis) {
        viewport.low[axis] = std::clamp(point[axis], floor.low[axis] - reach, viewport.low[axis]);
        viewport.high[axis] =
            std::clamp(point[axis], viewport.high[axis], floor.high[axis] + reach);
      }
    }
  }
}

void draw_source(const PolygonFile& file, SvgCanvas& canvas) {
  using Kind = Backdrop::Kind;
  const ToGrid to_grid(file.frame);
  const auto add_all = [&](Kind kind) {
    for (const Backdrop::Item& item : file.backdrop->items) {
      for (std::size_t ring = 0; item.kind == kind && ring < item.rings.size(); ++ring) {
        std::vector<SvgCanvas::Spot> spots;
        for (const auto& point : item.rings[ring])
          spots.push_back(canvas.spot_at(to_grid(point)[0], to_grid(point)[1]));
        canvas.chain(spots, kind != Kind::line);
      }
    }
  };
  const bool is_a_map = file.backdrop->items.front().kind == Kind::free_space;
  canvas.everything();
  canvas.draw({is_a_map ? palette::outside : palette::floor},
              is_a_map ? "blocked or unknown in the map" : "");
  add_all(Kind::free_space);
  canvas.draw({palette::floor, "none", 0, R"(fill-rule="evenodd")"}, "free in the map");
  add_all(Kind::solid);
  canvas.draw({palette::outside, palette::source, 0.6, R"(fill-rule="evenodd" fill-opacity="0.6")"},
              "filled in the file");
  add_all(Kind::outline);
  add_all(Kind::line);
  canvas.draw({"none", palette::source, 0.6}, "drawn in the file", SvgCanvas::Sample::line);
}

}  // namespace coopguard
