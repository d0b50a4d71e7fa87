#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "geometry/visibility/gallery_index.hpp"
#include "world/hidden.hpp"
#include "world/known_lines.hpp"

namespace coopguard {

/// Up to so many points are tested for visibility one by one. For more, a whole look is cheaper.
inline constexpr std::size_t few_points = 16;

/// Answers questions of visibility, and remembers its last answers, as the same question tends to
/// come many times in a row. What it returns lasts until the next question. A thread needs its own.
class Viewer {
 public:
  Viewer(const detail::GalleryIndex& index, KnownLines& lines) : index_(index), lines_(lines) {}

  bool sees(const LocatedPoint& eye, const LocatedPoint& target);

  /// The whole sight.
  const Sight& sight(const LocatedPoint& eye);
  /// The beams of the whole sight.
  std::span<const Beam> beams(const LocatedPoint& eye);

  const Look& look(const LocatedPoint& eye, const LookLimits& limits);
  Outline visibility_polygon(const LocatedPoint& eye);

 private:
  bool has_sight_from(const LocatedPoint& eye) const { return sight_from_ == eye.point; }

  const detail::GalleryIndex& index_;
  KnownLines& lines_;
  struct {
    RationalPoint eye;
    RationalPoint target;
    bool clear = true;
  } last_line_;
  Sight sight_;
  std::optional<RationalPoint> sight_from_;  ///< Unless `sight_` is a limited one.
  std::vector<Beam> beams_;
  bool has_beams_ = false;
  Look look_;
};

}  // namespace coopguard
