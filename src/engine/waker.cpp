#include "engine/waker.hpp"

#include <algorithm>

namespace coopguard {

Waker::Waker(World& world, std::size_t agents)
    : world_(world), listeners_(agents), by_key_(agents), by_number_(agents) {}

void Waker::listen(AgentIndex agent, const Keys& keys, std::optional<NumberedKey> number,
                   bool follows) {
  const bool listens = keys.size() > 0 || number;
  listeners_[agent] = !listens ? Listener::deaf : follows ? Listener::follower : Listener::resident;
  if (follows) {
    Keys renamed;
    for (const Key key : keys) renamed.add(of_followers(key));
    by_key_.listen(agent, renamed);
    if (number) number->key = of_followers(number->key);
  } else {
    by_key_.listen(agent, keys);
  }
  by_number_.listen(agent, number);
}

Keys Waker::keys_of(AgentIndex agent) const {
  Keys keys;
  for (const Key key : by_key_.keys_of(agent))
    keys.add(listeners_[agent] == Listener::follower ? of_followers(key) : key);
  return keys;
}

void Waker::note_location(AgentIndex agent) {
  if (!residents_) return;
  if (listeners_[agent] == Listener::resident) {
    residents_->put(agent, world_.location(agent));
  } else {
    residents_->erase(agent);
  }
}

std::span<const AgentIndex> Waker::residents_in_sight(const LocatedPoint& eye) {
  if (!residents_) {
    residents_.emplace(world_.triangulation());
    for (AgentIndex agent = 0; agent < listeners_.size(); ++agent) note_location(agent);
  }
  in_sight_.clear();
  residents_->find_visible(world_.viewer(), eye, in_sight_);
  return in_sight_;
}

void Waker::wake(const Lights& lights, DueSet& due) {
  for (std::span<const Lights::Beacon> rest = lights.beacons(); !rest.empty();) {
    std::size_t count = 1;
    while (count < rest.size() && rest[count].key == rest.front().key) ++count;
    wake_by_key(lights, rest.first(count), due);
    rest = rest.subspan(count);
  }

  for (const AgentIndex agent : in_a_range_) first_in_range_[agent] = none;
  in_a_range_.clear();
  if (!lights.ranged().empty()) first_in_range_.resize(listeners_.size(), none);
  for (const auto& [range, light] : lights.ranged())
    wake_by_range(range, light, lights.all()[light].location, due);
}

void Waker::wake_by_key(const Lights& lights, std::span<const Lights::Beacon> beacons,
                        DueSet& due) {
  const Key key = beacons.front().key;
  const LocatedPoint* last_eye = nullptr;
  bool seen = false;
  const auto wake_if_seen = [&](AgentIndex agent) {
    if (due.contains(agent)) return;
    const LocatedPoint& eye = world_.location(agent);
    if (last_eye == nullptr || last_eye->point != eye.point)
      seen = lights.sees_any(world_.viewer(), eye, beacons);
    last_eye = &eye;
    if (seen) due.add(agent);
  };
  by_key_.for_each(of_followers(key), wake_if_seen);

  if (!by_key_.has_more_than(std::max(few_points, beacons.size()), key))
    return by_key_.for_each(key, wake_if_seen);
  for (const Lights::Beacon& beacon : beacons) {
    for (const AgentIndex agent : residents_in_sight(lights.location_of(beacon))) {
      if (by_key_.listens(agent, key)) due.add(agent);
    }
  }
}

void Waker::wake_by_range(const KeyRange& range, LightIndex light, const LocatedPoint& source,
                          DueSet& due) {
  const auto wake = [&](AgentIndex agent) {
    if (first_in_range_[agent] != none) return;
    first_in_range_[agent] = light;
    in_a_range_.push_back(agent);
    due.add(agent);
  };
  const auto wake_if_seen = [&](AgentIndex agent) {
    if (first_in_range_[agent] == none &&
        world_.viewer().sees(world_.location(agent), source.point))
      wake(agent);
    return true;
  };
  by_number_.all_of({of_followers(range.key), range.first, range.last}, wake_if_seen);

  std::size_t count = 0;
  if (by_number_.all_of(range, [&](AgentIndex /*agent*/) { return ++count <= few_points; })) {
    if (count > 0) by_number_.all_of(range, wake_if_seen);
    return;
  }
  for (const AgentIndex agent : residents_in_sight(source)) {
    if (by_number_.is_in(range, agent)) wake(agent);
  }
}

}  // namespace coopguard
