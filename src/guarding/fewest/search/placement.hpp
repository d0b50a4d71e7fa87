#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "geometry/random.hpp"
#include "guarding/convex_piece.hpp"
#include "guarding/fewest/viewpoint.hpp"

namespace coopguard::fewest {

/// No number is used twice.
using GuardId = std::uint32_t;

/// Guards, with what each is known to see of the triangles and of the others. A look may have been
/// cut short, so they can see more than is known here, but never less.
class Placement {
 public:
  struct Guard {
    LocatedPoint location;
    std::vector<TriangleId> triangles;  ///< Those that it has beams in, from near to far.
    std::vector<GuardId> neighbours;
    bool is_complete = true;  ///< Whether all its beams and neighbours are known.
    bool is_present = true;
  };

  /// A guard's beam.
  struct Watch {
    GuardId guard;
    Beam beam;
  };

  /// Which guards are connected to which of some given ones.
  struct Groups {
    std::unordered_map<GuardId, std::uint32_t> group_of;  ///< Numbered from 0.
    std::uint32_t count = 0;
  };

  explicit Placement(const detail::GalleryIndex& index);

  const detail::GalleryIndex& index() const { return index_; }
  std::size_t size() const { return size_; }
  std::vector<GuardId> ids() const;
  const Guard& guard(GuardId id) const { return guards_[id]; }
  std::span<const Watch> watches(TriangleId triangle) const { return watches_[triangle]; }

  /// How long a look may be, so that all guards together take linear memory.
  std::size_t most_beams() const;

  GuardId add(const Viewpoint& viewpoint);
  void remove(GuardId id);
  /// Adds a beam that was cut from a guard's look.
  void add_beam(GuardId id, Beam beam);
  void connect(GuardId a, GuardId b);

  /// It counts the removals.
  std::uint32_t clock() const { return clock_; }
  bool lost_a_beam_since(TriangleId triangle, std::uint32_t time) const {
    return last_loss_[triangle] > time;
  }

  /// The guards that a viewpoint's beams hold, in order.
  std::vector<GuardId> seen_from(const Viewpoint& viewpoint) const;

  // In these, `without` is in order.

  /// What the other guards are not known to see of a triangle.
  std::vector<ConvexPiece> gaps(TriangleId triangle, std::span<const GuardId> without) const;

  /// Searches outward from the neighbours of `without`, and from `more`, until it has met about
  /// `reach` guards. Groups that are joined only farther off are taken for separate ones.
  Groups groups(std::span<const GuardId> without, std::span<const GuardId> more,
                std::size_t reach) const {
    return search_groups(without, more, reach, false);
  }
  /// Whether that search finds at most one group.
  bool stays_connected(std::span<const GuardId> without, std::span<const GuardId> more,
                       std::size_t reach) const {
    return search_groups(without, more, reach, true).count <= 1;
  }

 private:
  Groups search_groups(std::span<const GuardId> without, std::span<const GuardId> more,
                       std::size_t reach, bool stops_when_settled) const;

  const detail::GalleryIndex& index_;
  std::vector<Guard> guards_;
  std::size_t size_ = 0;
  std::uint32_t clock_ = 0;
  // For each triangle:
  std::vector<std::vector<Watch>> watches_;
  std::vector<std::vector<GuardId>> residents_;
  std::vector<std::uint32_t> last_loss_;
};

/// A point within a gap in that triangle. It is near a corner, where it is hardest to see.
LocatedPoint witness_in(const ConvexPiece& gap, TriangleId triangle, Random& random);

}  // namespace coopguard::fewest
