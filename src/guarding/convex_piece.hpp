#pragma once

#include <boost/container/small_vector.hpp>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "geometry/line.hpp"
#include "geometry/visibility/expansion.hpp"

namespace coopguard {

/// A directed line through two points. Its tests are exact, and mostly settled in floating point.
class FilteredLine {
 public:
  FilteredLine(const RationalPoint& from, Point to);
  /// It must come near the polygon.
  explicit FilteredLine(Line line);

  FilteredLine reversed() const;
  Line exact() const;

  /// +1 if the corner is on the left, -1 if it is on the right, 0 if it is on the line. At the
  /// corner `before` must turn left into `after`.
  int side_of_corner(const FilteredLine& before, const FilteredLine& after) const;
  int side(const RationalPoint& point) const;

  /// Roughly where it meets a line that it turns left into.
  std::array<double, 2> approximate_corner(const FilteredLine& after) const;

 private:
  bool ends_at(Point point) const { return from_ == point || to_ == point; }
  int exact_side_of_corner(const FilteredLine& before, const FilteredLine& after) const;

  // As in Line, each within a relative 2^-52.
  double a_;
  double b_;
  double c_;
  Point from_;
  Point to_;
  std::shared_ptr<const Line>
      off_grid_;  ///< Stands for the two points, unless both are on the grid.
};

/// A convex polygon of positive area. It keeps only its sides' lines, so that every corner is the
/// meeting of two given lines and numbers do not grow from cut to cut.
class ConvexPiece {  // NOLINT(bugprone-exception-escape): small_vector moves without allocating.
 public:
  ConvexPiece(const Triangulation& triangulation, TriangleId triangle);

  bool reaches_left_of(const FilteredLine& line) const;

  /// Nothing if that part has no area.
  std::optional<ConvexPiece> left_of(const FilteredLine& line) const;

  bool strictly_contains(const RationalPoint& point) const;
  Homogeneous interior_point() const;
  std::vector<Homogeneous> corners() const;
  /// A point within it that has few digits, and is not `seen`. Only some lines of it may be.
  RationalPoint plain_point(const std::function<bool(const RationalPoint&)>& is_seen) const;
  std::vector<std::array<double, 2>> approximate_corners() const;

 private:
  ConvexPiece() = default;

  /// The side that ends where that one starts.
  const FilteredLine& before(std::size_t side) const {
    return sides_[(side == 0 ? sides_.size() : side) - 1];
  }

  boost::container::small_vector<FilteredLine, 4> sides_;
};

/// Takes what an eye sees by one beam out of some pieces of the beam's triangle.
void cut_away(std::vector<ConvexPiece>& pieces, const Triangulation& triangulation,
              const RationalPoint& eye, const Beam& beam);

}  // namespace coopguard
