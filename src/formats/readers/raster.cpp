#include "formats/readers/raster.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "coopguard/support/input_error.hpp"
#include "geometry/triangulation/mesh.hpp"

namespace coopguard {
namespace {

constexpr Coordinate cuts_per_pixel = 100;

/// Side i of a pixel runs this way, from this corner, with the pixel on its left.
constexpr std::array<Point, 4> headings{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
constexpr std::array<Point, 4> starts{{{0, 0}, {1, 0}, {1, 1}, {0, 1}}};

constexpr std::size_t to_left(std::size_t side) { return (side + 1) % 4; }
constexpr std::size_t to_right(std::size_t side) { return (side + 3) % 4; }

/// Follows the borders between free and blocked pixels.
class Tracer {
 public:
  Tracer(const Raster& raster, const Frame& frame)
      : raster_(raster),
        frame_(frame.refined(cuts_per_pixel, {})),
        region_(raster.width() * raster.height(), none),
        traced_(region_.size()) {}

  Shapes trace() {
    // Every ring has a side that runs to the right. A region's first pixel has one of its outer
    // ring.
    for (Coordinate y = 0; y < static_cast<Coordinate>(raster_.height()); ++y) {
      for (Coordinate x = 0; x < static_cast<Coordinate>(raster_.width()); ++x) {
        const Point pixel{x, y};
        if (!raster_.is_free(pixel) || raster_.is_free({x, y - 1}) || traced_[index(pixel)])
          continue;
        if (region_[index(pixel)] == none) flood(pixel);
        trace_ring(pixel, shapes_[region_[index(pixel)]]);
      }
    }
    return std::move(shapes_);
  }

 private:
  std::size_t index(Point pixel) const {
    return static_cast<std::size_t>(pixel.y) * raster_.width() + static_cast<std::size_t>(pixel.x);
  }

  void flood(Point seed) {
    const auto region = static_cast<std::uint32_t>(shapes_.size());
    shapes_.emplace_back().inner_point =
        frame_.to_file(Point{seed.x * cuts_per_pixel + cuts_per_pixel / 2,
                             seed.y * cuts_per_pixel + cuts_per_pixel / 2});
    region_[index(seed)] = region;
    for (std::vector<Point> front{seed}, following; !front.empty();
         front.swap(following), following.clear()) {
      for (const Point pixel : front) {
        for (const Point heading : headings) {
          const Point next = pixel + heading;
          if (!raster_.is_free(next) || region_[index(next)] != none) continue;
          region_[index(next)] = region;
          following.push_back(next);
        }
      }
    }
  }

  void trace_ring(Point first, Shape& shape) {
    FileRing& ring = shape.rings.emplace_back();
    const auto add = [&](Point corner, Point offset) {
      require_vertex_limit(++vertices_);
      ring.push_back(
          frame_.to_file(Point{corner.x * cuts_per_pixel, corner.y * cuts_per_pixel} + offset));
    };
    Point pixel = first;
    std::size_t along_the_edge = 0;
    for (std::size_t side = 0; side != 0 || !traced_[index(pixel)];) {
      if (side == 0) traced_[index(pixel)] = true;
      if (!raster_.holds(pixel + headings[to_right(side)])) ++along_the_edge;
      const Point corner = pixel + starts[to_left(side)];
      const Point ahead = pixel + headings[side];
      const Point across = ahead + headings[to_right(side)];
      if (raster_.is_free(ahead) && raster_.is_free(across)) {
        add(corner, {});
        pixel = across;
        side = to_right(side);
      } else if (raster_.is_free(ahead)) {
        pixel = ahead;
      } else if (raster_.is_free(across) && region_[index(across)] == region_[index(pixel)]) {
        add(corner, Point{} - headings[side]);
        side = to_left(side);
        add(corner, headings[side]);
        if (shape.changes.empty())
          shape.changes.push_back({frame_.cell().approximate_x(),
                                   "where free pixels meet corner to corner, the way was blocked "
                                   "by cutting a hundredth "
                                   "of a pixel off each"});
      } else {
        add(corner, {});
        side = to_left(side);
      }
    }
    // For a tenth of the way round, and not just where a scan was cropped.
    if (5 * along_the_edge >= raster_.width() + raster_.height()) shape.runs_along_the_edge = true;
  }

  const Raster& raster_;
  Frame frame_;
  std::vector<std::uint32_t> region_;
  std::vector<bool> traced_;  ///< Side 0 of each pixel.
  Shapes shapes_;
  std::size_t vertices_ = 0;
};

}  // namespace

Raster::Raster(std::size_t width, std::size_t height, std::size_t room)
    : width_(width), height_(height) {
  if (width == 0 || height == 0 || width > max_pixels / height) {
    throw InputError(
        fmt::format("a map has 1 to {} pixels, not {} by {}", max_pixels, width, height));
  }
  if (width * height > room)
    throw InputError(fmt::format("the file ends before its {} by {} pixels do", width, height));
  free_.resize(width * height);
}

bool Raster::holds(Point pixel) const {
  return static_cast<std::size_t>(pixel.x) < width_ && static_cast<std::size_t>(pixel.y) < height_;
}

bool Raster::is_free(Point pixel) const {
  const auto x = static_cast<std::size_t>(pixel.x);
  const auto y = static_cast<std::size_t>(pixel.y);
  return holds(pixel) && free_[y * width_ + x];
}

void Raster::flip() {
  const auto row = [&](std::size_t y) {
    return free_.begin() + static_cast<std::ptrdiff_t>(y * width_);
  };
  for (std::size_t y = 0; y < height_ / 2; ++y)
    std::swap_ranges(row(y), row(y + 1), row(height_ - 1 - y));
}

Shapes Raster::trace(const Frame& frame) const {
  // Counting the corners is far quicker than tracing them, so too many are refused first.
  std::size_t corners = 0;
  for (Coordinate y = 0; y <= static_cast<Coordinate>(height_); ++y) {
    unsigned square = 0;
    for (Coordinate x = 0; x <= static_cast<Coordinate>(width_); ++x) {
      square = (square << 2U | (is_free({x, y - 1}) ? 2U : 0U) | (is_free({x, y}) ? 1U : 0U)) & 15U;
      corners += square == 6 || square == 9 ? 2U : static_cast<unsigned>(std::popcount(square)) % 2;
    }
    require_vertex_limit(corners);
  }
  return Tracer(*this, frame).trace();
}

}  // namespace coopguard
