#include "world/lights.hpp"

#include <algorithm>

namespace coopguard {

void Lights::clear() {
  lights_.clear();
  keys_.clear();
}

void Lights::add(ActiveLight light, const Keys& keys) {
  for (const Key key : keys) keys_.emplace_back(key, light.owner);
  lights_.push_back(std::move(light));
}

void Lights::switch_on(const World& world) {
  if (!std::ranges::is_sorted(lights_, {}, &ActiveLight::owner))
    std::ranges::sort(lights_, {}, &ActiveLight::owner);
  for (ActiveLight& light : lights_) light.location = world.location(light.owner);
}

}  // namespace coopguard
