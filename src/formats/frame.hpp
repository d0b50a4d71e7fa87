#pragma once

#include <array>
#include <optional>
#include <string>
#include <utility>

#include "coopguard/geometry/rational_point.hpp"

namespace coopguard {

/// A plane in metres that touches the Earth: degrees = origin + metres * `degrees_a_metre`, on each
/// axis. Since that is affine and exact, a line of sight is one in both.
struct Projection {
  RationalPoint origin;
  RationalPoint degrees_a_metre;

  RationalPoint to_degrees(const RationalPoint& metres) const;
  RationalPoint to_metres(const RationalPoint& degrees) const;
};

/// How a file's own frame is to be drawn, and how it lies in the world.
struct Pose {
  bool y_down = false;
  double yaw = 0;  ///< Counterclockwise, in radians, about the pivot.
  RationalPoint pivot = {};
  double x_scale = 1;  ///< A degree of longitude is drawn shorter than one of latitude.
  std::optional<Projection> projection = {};
  std::string crs =
      {};  ///< The name of its reference system, unless that is unknown or in degrees.

  std::array<double, 2> to_world(const RationalPoint& in_file) const;
};

/// How the grid lies in a file's units: file = origin + unit * grid. With a projection, that is in
/// metres, as are all lengths, and the file's points follow from it.
class Frame {
 public:
  /// The identity.
  Frame() = default;

  /// `cell` is the diagonal of a square of the grid: the unit, on both axes.
  Frame(RationalPoint origin, RationalPoint cell)
      : origin_(std::move(origin)), cell_(std::move(cell)) {}

  RationalPoint to_file(const RationalPoint& on_grid) const;
  RationalPoint to_grid(const RationalPoint& in_file) const;

  /// The same, with points in the units of lengths.
  Frame unprojected() const { return {origin_, cell_}; }

  /// With a grid that many times finer, on which the old origin is at `shift`.
  Frame refined(Coordinate scale, Point shift) const;

  const RationalPoint& origin() const { return origin_; }
  const RationalPoint& cell() const { return cell_; }

  const Pose& pose() const { return pose_; }
  void set_pose(Pose pose) { pose_ = std::move(pose); }

 private:
  RationalPoint origin_;
  RationalPoint cell_ = Point{1, 1};
  Pose pose_;
};

}  // namespace coopguard
