#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "coopguard/model/keys.hpp"
#include "model/program.hpp"
#include "world/point_index.hpp"
#include "world/world.hpp"

namespace coopguard {

/// A light that is on.
struct ActiveLight {
  AgentIndex owner = none;
  bool beckons = false;
  /// It points into the reply that set the light, which must outlive it.
  std::optional<std::span<const Limb>> message = {};
  LocatedPoint location = {};  ///< Where the owner is when the light is seen.
};

/// A light's place in Lights::all().
using LightIndex = std::uint32_t;

/// The lights that were set in one round, to be seen in the next. They are grouped by their point,
/// and by their keys, so that finding those that an eye sees costs at most one look.
class Lights {
 public:
  /// The lights on one point that carry one key.
  struct Beacon {
    Key key;
    std::uint32_t spot;
    std::uint32_t begin;  ///< Of its carriers.
    std::uint32_t end;
  };

  /// A light that carries a range.
  struct Ranged {
    KeyRange range;
    LightIndex light;
  };

  explicit Lights(const Triangulation& triangulation)
      : mesh_(&triangulation.mesh()), index_(triangulation) {}

  void clear();
  void add(ActiveLight light, const Keys& keys, const std::optional<KeyRange>& range);

  /// Puts the lights in order of ID, and notes their locations. Call it when all have moved.
  void switch_on(const World& world);

  std::span<const ActiveLight> all() const { return lights_; }
  /// None if that agent is dark.
  LightIndex index_of(AgentIndex owner) const;
  /// In order of light.
  std::span<const Ranged> ranged() const { return ranged_; }
  /// In order of key.
  std::span<const Beacon> beacons() const { return beacons_; }
  std::span<const Beacon> beacons_of(Key key) const;
  const LocatedPoint& location_of(const Beacon& beacon) const { return location_of(beacon.spot); }

  /// Whether the eye sees one of these, which have one key.
  bool sees_any(Viewer& viewer, const LocatedPoint& eye, std::span<const Beacon> beacons) const;

  // These append to `found`, in no particular order.
  void find_visible(Viewer& viewer, const LocatedPoint& eye, std::vector<LightIndex>& found) const;
  void find_on(const LocatedPoint& location, std::vector<LightIndex>& found) const;
  void find_with(Key key, Viewer& viewer, const LocatedPoint& eye,
                 std::vector<LightIndex>& found) const;
  void find_first_with(Key key, Viewer& viewer, const LocatedPoint& eye,
                       std::vector<LightIndex>& found) const;

 private:
  /// A light, and the vertex that it is on or none.
  struct Placed {
    VertexId vertex;
    LightIndex light;
  };

  /// A key of a light.
  struct Carrier {
    Key key;
    std::uint32_t spot;
    LightIndex light;

    friend auto operator<=>(const Carrier&, const Carrier&) = default;
  };

  /// What the lists need of a light, before it has its index.
  struct Added {
    AgentIndex owner;
    LightIndex light;  ///< In order of adding.
  };

  std::uint32_t spot_count() const { return static_cast<std::uint32_t>(spot_starts_.size() - 1); }
  const LocatedPoint& location_of(std::uint32_t spot) const {
    return lights_[by_spot_[spot_starts_[spot]].light].location;
  }
  void add_spot(std::uint32_t spot, std::vector<LightIndex>& found) const;
  void sort_by_owner();
  void group_by_spot();
  void group_by_key();

  template <class Visitor>
  void for_each_visible(Viewer& viewer, const LocatedPoint& eye, std::span<const Beacon> beacons,
                        Visitor visit) const;

  std::vector<ActiveLight> lights_;
  std::vector<Ranged> ranged_;

  // A spot is a point with lights.
  const Mesh* mesh_;
  std::vector<Placed> by_spot_;
  std::vector<std::uint32_t> spot_starts_{0};
  std::vector<std::uint32_t> spot_of_;  ///< For each light.
  PointIndex index_;                    ///< Of the spots, unless they are few.

  std::vector<Carrier> carriers_;
  std::vector<Beacon> beacons_;

  // Scratch memory of sort_by_owner().
  std::vector<Added> order_;

  std::vector<LightIndex> new_index_;
};

}  // namespace coopguard
