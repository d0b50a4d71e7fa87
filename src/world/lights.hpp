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
};

/// A light's place in Lights. Those on one point are neighbours, in order of ID.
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
        spot_on_(triangulation.vertex_count(), none),
        off_vertices_(triangulation) {}

  /// Sets a light for the next round. Threads may do so side by side, and look at those that are
  /// on.
  void add(const ActiveLight& light, const Keys& keys, const std::optional<KeyRange>& range);

  /// Replaces the lights by those that were added. Call it when all have moved.
  void switch_on(const World& world);

  std::size_t size() const { return lights_.size(); }

  ActiveLight operator[](LightIndex index) const {
    const Entry& light = lights_[index];
    if (!light.has_message) return {light.owner, light.beckons};
    return {light.owner, light.beckons,
            std::span(stores_.of(light.thread)[1 - next_store_]).subspan(light.start, light.limbs)};
  }

  AgentIndex owner_of(LightIndex index) const { return lights_[index].owner; }

  /// Where the owner was when the light went on.
  const LocatedPoint& location_of(LightIndex index) const {
    return spots_[lights_[index].spot].location;
  }
  const LocatedPoint& location_of(const Beacon& beacon) const {
    return spots_[beacon.spot].location;
  }

  /// None if that agent is dark.
  LightIndex index_of(AgentIndex owner) const {
    const LightIndex index = index_of_[owner];
    return index < lights_.size() && lights_[index].owner == owner ? index : none;
  }

  std::vector<ActiveLight> in_order_of_id() const;

  std::span<const Ranged> ranged() const { return ranged_; }

  /// Those of one key are neighbours.
  std::span<const Beacon> beacons() const { return beacons_; }
  std::span<const Beacon> beacons_of(Key key) const;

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
  /// A light. Its message is in the store of the thread that added it.
  struct Entry {
    AgentIndex owner;
    std::uint32_t spot;  ///< While they are sorted, the vertex_key() of that.
    std::uint32_t start;
    std::uint16_t limbs;
    std::uint16_t thread : 14;
    bool beckons : 1;
    bool has_message : 1;
  };

  /// A point with lights.
  struct Spot {
    LocatedPoint location;
    LightIndex begin;
    LightIndex end;
  };

  /// A key of a light.
  struct Carrier {
    Key key;
    std::uint32_t bucket;
    LightIndex light;
  };

  /// One thread's messages: those of the lights that are on, and those of the next round.
  using Stores = std::array<std::vector<Limb>, 2>;

  void take_added(const World& world);
  void group_by_spot(const World& world);
  void index_spots();
  void group_by_key();

  std::uint32_t bucket_of(Key key) const;

  void add_spot(std::uint32_t spot, std::vector<LightIndex>& found) const;
  void find_spots(Viewer& viewer, const LocatedPoint& eye, std::vector<std::uint32_t>& spots) const;

  template <class Visitor>
  void for_each_visible(Viewer& viewer, const LocatedPoint& eye, std::span<const Beacon> beacons,
                        Visitor visit) const;

  const Mesh& mesh_;
  std::vector<Entry> lights_;
  std::vector<LightIndex> index_of_;  ///< Stale for an agent that is dark.
  std::vector<Ranged> ranged_;

  std::vector<Spot> spots_;  ///< Those off the vertices come first.
  // Unless the spots are few:
  std::vector<std::uint32_t> spot_on_;  ///< None for a vertex without lights.
  std::vector<VertexId> lit_vertices_;
  PointIndex off_vertices_;
  std::uint32_t spots_off_vertices_ = 0;

  std::vector<Carrier> carriers_;
  std::vector<Beacon> beacons_;
  /// A hash table of the keys: where the beacons of each bucket begin, and where the last end.
  std::vector<std::uint32_t> bucket_starts_{0, 0};

  // For the next round. In these, `light` is still the owner.
  parallel::SharedList<Entry> added_;
  parallel::SharedList<Carrier> added_keys_;
  parallel::SharedList<Ranged> added_ranges_;
  parallel::PerThread<Stores> stores_;
  std::size_t next_store_ = 0;
  std::vector<std::vector<Limb>*> stores_in_use_;
};

}  // namespace coopguard
