#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "coopguard/geometry/gallery.hpp"
#include "coopguard/geometry/rational_point.hpp"

namespace coopguard {

/// A guard that stands where it may not.
struct Misplaced {
  enum class Why : std::uint8_t { forbidden, within_the_margin, off_the_walls };

  std::size_t guard = 0;
  Why why = Why::forbidden;
};

/// A guard whose loss would not be survived.
struct Critical {
  std::size_t guard = 0;
  bool splits = false;  ///< Whether the others would not be connected.
  /// If they would see too little: a point that they miss, and the share that they see at least.
  std::optional<RationalPoint> unseen = {};
  double coverage = 1;
};

/// Guards are named by their index in the list given. Those outside see nothing and join nothing.
struct Verdict {
  std::vector<std::size_t> outside;
  /// A point of the polygon that no guard sees, if there is one.
  std::optional<RationalPoint> unseen;
  /// The components of the guards' visibility graph, largest first.
  std::vector<std::vector<std::size_t>> components;

  /// A proved lower bound on the share of the area that is seen, within 0.001 of the truth. The
  /// calls on a Floor work it out; verify() on a Gallery does not.
  std::optional<double> coverage = {};
  bool may_leave_unseen = false;  ///< Only a share was asked for, and that is seen.
  std::vector<Misplaced> misplaced = {};
  std::vector<Critical> critical = {};
  bool is_over_budget = false;

  bool covered() const { return !unseen; }
  bool connected() const { return components.size() <= 1; }
  bool verified() const {
    return outside.empty() && (covered() || may_leave_unseen) && connected() && misplaced.empty() &&
           critical.empty() && !is_over_budget;
  }
};

/// Decides exactly whether the guards see all of the polygon and are connected by line of sight.
Verdict verify(const Gallery& gallery, std::span<const RationalPoint> guards);

}  // namespace coopguard
