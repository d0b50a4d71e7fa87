#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "coopguard/model/keys.hpp"
#include "model/program.hpp"
#include "support/parallel.hpp"
#include "world/point_index.hpp"
#include "world/world.hpp"

namespace coopguard {

/// A light that is on.
struct ActiveLight {
  AgentIndex owner = none;
  bool beckons = false;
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

  Lights(const Triangulation& triangulation, std::size_t agents)
      : mesh_(triangulation.mesh()),
        index_of_(agents),
        spot_on_(triangulation.vertex_count()),
        off_vertices_(triangulation) {}

  /// Sets a light for the next round. Threads may do so side by side, and look at those that are
  /// on.
  void add(const ActiveLight& light, const Keys& keys, const std::optional<KeyRange>& range);

  /// Replaces the lights by those that were added, in order of ID. Call it when all have moved.
  void switch_on(const World& world);

  std::span<const ActiveLight> all() const { return lights_; }
  /// None if that agent is dark.
  LightIndex index_of(AgentIndex owner) const {
    const LightIndex index = index_of_[owner];
    return index < lights_.size() && lights_[index].owner == owner ? index : none;
  }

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

  /// A light for the next round. Its message is in the store of the thread that added it.
  struct Added {
    AgentIndex owner;
    std::uint32_t limbs;
    std::uint32_t start;
    bool beckons;
    bool has_message;
    const std::vector<Limb>* store;
  };

  /// One thread's messages: those of the lights that are on, and those of the next round.
  using Stores = std::array<std::vector<Limb>, 2>;

  std::uint32_t spot_count() const { return static_cast<std::uint32_t>(spot_starts_.size() - 1); }
  const LocatedPoint& location_of(std::uint32_t spot) const {
    return lights_[by_spot_[spot_starts_[spot]].light].location;
  }
  void add_spot(std::uint32_t spot, std::vector<LightIndex>& found) const;
  void take_added(const World& world);
  void find_spots(Viewer& viewer, const LocatedPoint& eye, std::vector<std::uint32_t>& spots) const;
  std::uint32_t spot_on(VertexId vertex) const;
  void group_by_spot();
  void group_by_key();

  template <class Visitor>
  void for_each_visible(Viewer& viewer, const LocatedPoint& eye, std::span<const Beacon> beacons,
                        Visitor visit) const;

  const Mesh& mesh_;
  std::vector<ActiveLight> lights_;
  std::vector<LightIndex> index_of_;  ///< Stale for an agent that is dark.
  std::vector<Ranged> ranged_;

  // A spot is a point with lights.
  std::vector<Placed> by_spot_;
  std::vector<std::uint32_t> spot_starts_{0};
  std::vector<std::uint32_t> spot_of_;  ///< For each light.
  // Unless the spots are few:
  std::vector<std::uint32_t> spot_on_;  ///< Stale for a vertex without lights.
  PointIndex off_vertices_;
  std::vector<std::uint32_t> spots_off_vertices_;

  std::vector<Carrier> carriers_;
  std::vector<Beacon> beacons_;

  // For the next round. In these, `light` is still the owner.
  parallel::SharedList<Added> added_;
  parallel::SharedList<Carrier> added_keys_;
  parallel::SharedList<Ranged> added_ranges_;
  parallel::PerThread<Stores> stores_;
  std::size_t next_store_ = 0;
  std::vector<std::vector<Limb>*> stores_in_use_;
};

}  // namespace coopguard
