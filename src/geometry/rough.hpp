#pragma once

#include <cmath>

#include "coopguard/geometry/rational_point.hpp"

namespace coopguard {

/// A point in floating point, for what is only proposed or filtered.
struct Rough {
  double x = 0;
  double y = 0;

  static Rough of(const RationalPoint& point) {
    return {point.approximate_x(), point.approximate_y()};
  }

  friend Rough operator+(Rough a, Rough b) { return {a.x + b.x, a.y + b.y}; }
  friend Rough operator-(Rough a, Rough b) { return {a.x - b.x, a.y - b.y}; }
  friend Rough operator*(double factor, Rough a) { return {factor * a.x, factor * a.y}; }
  friend double dot(Rough a, Rough b) { return a.x * b.x + a.y * b.y; }
  friend double cross(Rough a, Rough b) { return a.x * b.y - a.y * b.x; }
  friend double norm(Rough a) { return std::sqrt(dot(a, a)); }
};

}  // namespace coopguard
