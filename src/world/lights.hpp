#pragma once

#include <optional>
#include <span>
#include <vector>

#include "coopguard/model/keys.hpp"
#include "model/program.hpp"
#include "world/world.hpp"

namespace coopguard {

/// The lights that were set in one round, to be seen in the next.
class Lights {
 public:
  struct Lamp {
    AgentIndex owner = none;
    bool beckons = false;
    /// These point into the reply that set the light, which must outlive it.
    std::optional<std::span<const Limb>> message = {};
    std::span<const std::uint64_t> keys = {};
    Place place = {};  ///< Where the owner is when the light is seen.
  };

  void clear() { lamps_.clear(); }
  void add(Lamp lamp) { lamps_.push_back(std::move(lamp)); }

  /// Puts the lights in order of ID, and notes their places. Call it when all have moved.
  void raise(const World& world);

  std::span<const Lamp> all() const { return lamps_; }

  /// Visits the lights that can be seen from a place, in order of ID.
  template <class Visitor>
  void for_each_visible(World& world, const Place& eye, Visitor visit) const {
    for (const Lamp& lamp : lamps_) {
      if (world.sees(eye, lamp.place.point)) visit(lamp);
    }
  }

 private:
  std::vector<Lamp> lamps_;
};

}  // namespace coopguard
