#include "world/lights.hpp"

#include <algorithm>

#include <utility>

namespace coopguard {

void Lights::clear() {
  if (spot_count() > few_points) {
    for (std::uint32_t spot = 0; spot < spot_count(); ++spot) index_.erase(spot);
  }
  spot_starts_.resize(1);
  lights_.clear();
  ranged_.clear();
  carriers_.clear();
  beacons_.clear();
}

void Lights::add(ActiveLight light, const Keys& keys, const std::optional<KeyRange>& range) {
  const auto index = static_cast<LightIndex>(lights_.size());
  for (const Key key : keys) carriers_.push_back({key, none, index});
  if (range) ranged_.push_back({*range, index});
  lights_.push_back(std::move(light));
}

void Lights::switch_on(const World& world) {
  if (!std::ranges::is_sorted(lights_, {}, &ActiveLight::owner)) sort_by_owner();
  for (ActiveLight& light : lights_) light.location = world.location(light.owner);
  group_by_spot();
  group_by_key();
}

void Lights::sort_by_owner() {
  order_.clear();
  for (LightIndex light = 0; light < lights_.size(); ++light)
    order_.push_back({lights_[light].owner, light});
  std::ranges::sort(order_, {}, &Added::owner);
  std::vector<ActiveLight> sorted;
  sorted.reserve(lights_.size());
  new_index_.resize(lights_.size());
  for (const Added& added : order_) {
    new_index_[added.light] = static_cast<LightIndex>(sorted.size());
    sorted.push_back(std::move(lights_[added.light]));
  }
  lights_ = std::move(sorted);
  for (Carrier& carrier : carriers_) carrier.light = new_index_[carrier.light];
  for (Ranged& ranged : ranged_) ranged.light = new_index_[ranged.light];
  std::ranges::sort(ranged_, {}, &Ranged::light);
}

void Lights::group_by_spot() {
  by_spot_.clear();
  for (LightIndex light = 0; light < lights_.size(); ++light)
    by_spot_.push_back({lights_[light].location.vertex(*mesh_), light});
  const auto point = [&](Placed placed) -> const RationalPoint& {
    return lights_[placed.light].location.point;
  };
  const auto same_spot = [&](Placed a, Placed b) {
    return a.vertex == b.vertex && (a.vertex != none || point(a) == point(b));
  };
  std::ranges::sort(by_spot_, [&](Placed a, Placed b) {
    if (a.vertex != b.vertex) return a.vertex < b.vertex;
    return same_spot(a, b) ? a.light < b.light : point(a) < point(b);
  });

  spot_of_.resize(lights_.size());
  for (std::uint32_t at = 0; at < by_spot_.size(); ++at) {
    spot_of_[by_spot_[at].light] = spot_count();
    if (at + 1 == by_spot_.size() || !same_spot(by_spot_[at], by_spot_[at + 1]))
      spot_starts_.push_back(at + 1);
  }
  if (spot_count() <= few_points) return;
  for (std::uint32_t spot = 0; spot < spot_count(); ++spot) index_.put(spot, location_of(spot));
}

void Lights::group_by_key() {
  for (Carrier& carrier : carriers_) carrier.spot = spot_of_[carrier.light];
  std::ranges::sort(carriers_);
  for (std::uint32_t at = 0; at < carriers_.size(); ++at) {
    const Carrier& carrier = carriers_[at];
    if (beacons_.empty() || beacons_.back().key != carrier.key ||
        beacons_.back().spot != carrier.spot)
      beacons_.push_back({carrier.key, carrier.spot, at, at});
    ++beacons_.back().end;
  }
}

LightIndex Lights::index_of(AgentIndex owner) const {
  const auto found = std::ranges::lower_bound(lights_, owner, {}, &ActiveLight::owner);
  return found != lights_.end() && found->owner == owner
             ? static_cast<LightIndex>(found - lights_.begin())
             : none;
}

std::span<const Lights::Beacon> Lights::beacons_of(Key key) const {
  return std::ranges::equal_range(beacons_, key, {}, &Beacon::key);
}

template <class Visitor>
void Lights::for_each_visible(Viewer& viewer, const LocatedPoint& eye,
                              std::span<const Beacon> beacons, Visitor visit) const {
  if (beacons.size() <= few_points) {
    for (const Beacon& beacon : beacons) {
      if (viewer.sees(eye, location_of(beacon).point)) visit(beacon);
    }
    return;
  }
  std::vector<std::uint32_t> spots;
  index_.find_visible(viewer, eye, spots);
  for (const std::uint32_t spot : spots) {
    const auto beacon = std::ranges::lower_bound(beacons, spot, {}, &Beacon::spot);
    if (beacon != beacons.end() && beacon->spot == spot) visit(*beacon);
  }
}

bool Lights::sees_any(Viewer& viewer, const LocatedPoint& eye,
                      std::span<const Beacon> beacons) const {
  // Mostly a light is meant for those who wait for it, and they see it.
  bool seen = viewer.sees(eye, location_of(beacons.front()).point);
  if (!seen)
    for_each_visible(viewer, eye, beacons.subspan(1),
                     [&](const Beacon& /*beacon*/) { seen = true; });
  return seen;
}

void Lights::add_spot(std::uint32_t spot, std::vector<LightIndex>& found) const {
  for (std::uint32_t at = spot_starts_[spot]; at < spot_starts_[spot + 1]; ++at)
    found.push_back(by_spot_[at].light);
}

void Lights::find_visible(Viewer& viewer, const LocatedPoint& eye,
                          std::vector<LightIndex>& found) const {
  if (spot_count() <= few_points) {
    for (std::uint32_t spot = 0; spot < spot_count(); ++spot) {
      if (viewer.sees(eye, location_of(spot).point)) add_spot(spot, found);
    }
    return;
  }
  std::vector<std::uint32_t> spots;
  index_.find_visible(viewer, eye, spots);
  for (const std::uint32_t spot : spots) add_spot(spot, found);
}

void Lights::find_on(const LocatedPoint& location, std::vector<LightIndex>& found) const {
  if (lights_.empty()) return;
  const VertexId vertex = location.vertex(*mesh_);
  const auto point = [&](Placed placed) -> const RationalPoint& {
    return lights_[placed.light].location.point;
  };
  const auto first = std::ranges::partition_point(by_spot_, [&](Placed placed) {
    return placed.vertex != vertex ? placed.vertex < vertex
                                   : vertex == none && point(placed) < location.point;
  });
  if (first != by_spot_.end() && point(*first) == location.point)
    add_spot(spot_of_[first->light], found);
}

void Lights::find_with(Key key, Viewer& viewer, const LocatedPoint& eye,
                       std::vector<LightIndex>& found) const {
  for_each_visible(viewer, eye, beacons_of(key), [&](const Beacon& beacon) {
    for (std::uint32_t at = beacon.begin; at < beacon.end; ++at)
      found.push_back(carriers_[at].light);
  });
}

void Lights::find_first_with(Key key, Viewer& viewer, const LocatedPoint& eye,
                             std::vector<LightIndex>& found) const {
  LightIndex first = none;
  for_each_visible(viewer, eye, beacons_of(key), [&](const Beacon& beacon) {
    first = std::min(first, carriers_[beacon.begin].light);
  });
  if (first != none) found.push_back(first);
}

}  // namespace coopguard
