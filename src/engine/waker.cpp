#include "engine/waker.hpp"
#include "support/parallel_sort.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace coopguard {

Waker::Waker(World& world, std::size_t agents)
    : world_(world), listeners_(agents), by_key_(agents), by_number_(agents) {}

void Waker::listen(AgentIndex agent, const Keys& keys, std::optional<NumberedKey> number,
                   bool follows) {
  const bool is_resident = !follows && (keys.size() > 0 || number);
  if (listeners_[agent].is_resident != is_resident)
    listeners_[agent] = {.is_resident = is_resident, .is_in_place = false};
  by_key_.listen(agent, keys, follows);
  if (number && follows) number->key = of_followers(number->key);
  by_number_.listen(agent, number);
}

void Waker::commit() {
  for (const AgentIndex agent : moved_.all()) place(agent);
  moved_.clear();
}

void Waker::note_location(AgentIndex agent) {
  if (!std::exchange(listeners_[agent].is_in_place, true) && residents_) moved_.add(agent);
}

void Waker::place(AgentIndex agent) {
  if (listeners_[agent].is_resident) {
    residents_->put(agent, world_.location(agent));
  } else {
    residents_->erase(agent);
  }
}

std::span<const AgentIndex> Waker::residents_in_sight(const LocatedPoint& eye) {
  std::call_once(has_residents_, [&] {
    residents_.emplace(world_.triangulation());
    for (AgentIndex agent = 0; agent < listeners_.size(); ++agent) place(agent);
  });
  std::vector<AgentIndex>& in_sight = in_sight_.local();
  in_sight.clear();
  residents_->find_visible(world_.viewer(), eye, in_sight);
  return in_sight;
}

void Waker::wake(const Lights& lights, DueSet& due) {
  const std::span<const Lights::Beacon> beacons = lights.beacons();
  parallel::for_each_index(beacons.size(), few_lights, [&](std::size_t first) {
    if (first > 0 && beacons[first - 1].key == beacons[first].key) return;
    std::size_t end = first + 1;
    while (end < beacons.size() && beacons[end].key == beacons[first].key) ++end;
    wake_by_key(lights, beacons.subspan(first, end - first), due);
  });

  parallel::for_each(to_look_from_.all(), few_lights / 4, [&](const Lights::Beacon* beacon) {
    for (const AgentIndex agent : residents_in_sight(lights.location_of(*beacon))) {
      if (by_key_.listens(agent, beacon->key)) due.add(agent);
    }
  });
  to_look_from_.clear();

  wake_by_ranges(lights, due);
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
  by_key_.for_each(key, true, wake_if_seen);

  if (!by_key_.has_more_than(std::max(few_points, beacons.size()), key))
    return by_key_.for_each(key, false, wake_if_seen);
  for (const Lights::Beacon& beacon : beacons) to_look_from_.add(&beacon);
}

void Waker::wake_by_ranges(const Lights& lights, DueSet& due) {
  parallel::for_each(in_a_range_.all(), 16 * grain,
                     [&](AgentIndex agent) { first_in_range_[agent] = none; });
  in_a_range_.clear();
  if (lights.ranged().empty()) return;
  first_in_range_.resize(listeners_.size(), none);
  parallel::for_each(lights.ranged(), few_lights, [&](const Lights::Ranged& ranged) {
    if (!try_on_listeners(ranged.range, lights.owner_of(ranged.light),
                          lights.location_of(ranged.light), due))
      wide_ranges_.add(ranged);
  });

  std::vector<Lights::Ranged>& wide = wide_ranges_.all();
  const auto range_of = [](const Lights::Ranged& ranged) {
    return std::tie(ranged.range.key, ranged.range.first, ranged.range.last);
  };
  parallel::sort(wide, [](const Lights::Ranged& ranged) { return ranged.light; });
  if (!std::ranges::is_sorted(wide, {}, range_of)) std::ranges::stable_sort(wide, {}, range_of);
  std::vector<Lights::Ranged> to_look_from;
  for (std::span<const Lights::Ranged> rest = wide; !rest.empty();) {
    const std::span<const Lights::Ranged> alike =
        std::ranges::equal_range(rest, range_of(rest.front()), {}, range_of);
    rest = rest.subspan(alike.size());
    if (alike.size() <= few_points || !look_from_listeners(lights, alike, due))
      to_look_from.insert(to_look_from.end(), alike.begin(), alike.end());
  }
  parallel::for_each(to_look_from, few_lights / 4, [&](const Lights::Ranged& ranged) {
    for (const AgentIndex agent : residents_in_sight(lights.location_of(ranged.light))) {
      if (by_number_.is_in(ranged.range, agent))
        wake_in_range(agent, lights.owner_of(ranged.light), due);
    }
  });
  wide_ranges_.clear();
}

void Waker::wake_in_range(AgentIndex agent, AgentIndex owner, DueSet& due) {
  if (parallel::lower_to(first_in_range_[agent], owner) != none) return;
  in_a_range_.add(agent);
  due.add(agent);
}

/// Tries a light on each follower in its range. Returns whether the residents were few enough to be
/// tried too.
bool Waker::try_on_listeners(const KeyRange& range, AgentIndex owner, const LocatedPoint& source,
                             DueSet& due) {
  Viewer& viewer = world_.viewer();
  const auto wake_if_seen = [&](AgentIndex agent) {
    if (owner < parallel::peek(first_in_range_[agent]) &&
        viewer.sees(world_.location(agent), source))
      wake_in_range(agent, owner, due);
    return true;
  };
  by_number_.all_of({of_followers(range.key), range.first, range.last}, wake_if_seen);

  std::size_t count = 0;
  if (!by_number_.all_of(range, [&](AgentIndex /*agent*/) { return ++count <= few_points; }))
    return false;
  if (count > 0) by_number_.all_of(range, wake_if_seen);
  return true;
}

/// For lights with one range, in their order. Does nothing, and returns false, unless they
/// outnumber its residents.
bool Waker::look_from_listeners(const Lights& lights, std::span<const Lights::Ranged> alike,
                                DueSet& due) {
  std::vector<std::uint64_t> listeners;
  if (!by_number_.all_of(alike.front().range, [&](AgentIndex agent) {
        listeners.push_back(agent);
        return listeners.size() < alike.size();
      }))
    return false;
  parallel::for_each(listeners, grain, [&](std::uint64_t& key) {
    const auto agent = static_cast<AgentIndex>(key);
    key = parallel::key_of(world_.location(agent).vertex_key(), agent);
  });
  parallel::sort(listeners);
  parallel::for_each(listeners, few_lights / 4, [&](std::uint64_t key) {
    const auto agent = static_cast<AgentIndex>(key);
    std::vector<LightIndex>& in_sight = in_sight_.local();
    in_sight.clear();
    lights.find_visible(world_.viewer(), world_.location(agent), in_sight);
    for (const LightIndex light : in_sight) {
      if (std::ranges::binary_search(alike, light, {}, &Lights::Ranged::light))
        wake_in_range(agent, lights.owner_of(light), due);
    }
  });
  return true;
}

}  // namespace coopguard
