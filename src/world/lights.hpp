#pragma once

#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "coopguard/model/keys.hpp"
#include "model/program.hpp"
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

/// The lights that were set in one round, to be seen in the next.
class Lights {
 public:
  void clear();
  void add(ActiveLight light, const Keys& keys);

  /// Puts the lights in order of ID, and notes their locations. Call it when all have moved.
  void switch_on(const World& world);

  std::span<const ActiveLight> all() const { return lights_; }
  /// Each key that a light carries, with the light's owner.
  std::span<const std::pair<Key, AgentIndex>> keys() const { return keys_; }

  /// Visits the lights that can be seen from a point, in order of ID.
  template <class Visitor>
  void for_each_visible(World& world, const LocatedPoint& eye, Visitor visit) const {
    for (const ActiveLight& light : lights_) {
      if (world.sees(eye, light.location.point)) visit(light);
    }
  }

 private:
  std::vector<ActiveLight> lights_;
  std::vector<std::pair<Key, AgentIndex>> keys_;
};

}  // namespace coopguard
