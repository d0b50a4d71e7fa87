#pragma once

#include <functional>
#include <optional>
#include <set>

#include "coopguard/guarding/verifier.hpp"
#include "geometry/box_index.hpp"
#include "geometry/visibility/gallery_index.hpp"
#include "guarding/devices/reach.hpp"
#include "guarding/devices/requirements.hpp"

namespace coopguard::devices {

/// Where devices may stand in a polygon, and which of them are linked. All answers are exact.
class Site {
 public:
  /// A guard along the walls is at most so many hundredths of the margin from one.
  static constexpr int mounting_tolerance = 101;

  /// The polygon must outlive it.
  Site(const detail::GalleryIndex& index, Requirements requirements);

  const detail::GalleryIndex& index() const { return index_; }
  const Requirements& asked() const { return asked_; }
  const std::optional<Reach>& sight() const { return sight_; }
  const std::optional<Reach>& link() const { return link_; }
  const Reach& margin() const { return margin_; }
  bool is_fixed(const RationalPoint& point) const { return fixed_.contains(point); }

  /// Nothing if a guard that is not fixed may stand there.
  std::optional<Misplaced::Why> objection(const LocatedPoint& place) const;

  /// For two guards that see each other. Where one of them is nearer to a wall than the margin, as
  /// a fixed one may be, their link may be as near.
  bool links(const LocatedPoint& a, const LocatedPoint& b) const;

  bool sees(const LocatedPoint& guard, const RationalPoint& point) const;

 private:
  /// Whether a wall within about that distance of a line of sight passes the test.
  bool any_wall_near(const LocatedPoint& from, const RationalPoint& to, double distance,
                     const std::function<bool(Point, Point)>& passes) const;
  bool is_forbidden(const RationalPoint& point) const;

  const detail::GalleryIndex& index_;
  Requirements asked_;
  std::optional<Reach> sight_;
  std::optional<Reach> link_;
  Reach margin_;
  Reach mounting_;
  std::set<RationalPoint> fixed_;
  BoxIndex zones_;
};

}  // namespace coopguard::devices
