#include "world/lights.hpp"

#include <algorithm>

#include <boost/numeric/conversion/cast.hpp>
#include <utility>
#include "support/parallel_sort.hpp"

namespace coopguard {

void Lights::add(const ActiveLight& light, const Keys& keys, const std::optional<KeyRange>& range) {
  std::vector<Limb>& store = stores_.local()[next_store_];
  const std::span<const Limb> limbs = light.message.value_or(std::span<const Limb>());
  added_.add({light.owner, static_cast<std::uint32_t>(limbs.size()),
              boost::numeric_cast<std::uint32_t>(store.size()), light.beckons,
              light.message.has_value(), &store});
  store.insert(store.end(), limbs.begin(), limbs.end());
  for (const Key key : keys) added_keys_.add({key, none, light.owner});
  if (range) added_ranges_.add({*range, light.owner});
}

void Lights::switch_on(const World& world) {
  take_added(world);
  group_by_spot();
  group_by_key();
}

void Lights::take_added(const World& world) {
  for (std::vector<Limb>* store : stores_in_use_) parallel::recycle(*store);
  stores_in_use_.clear();
  stores_.drain([&](Stores& stores) { stores_in_use_.push_back(&stores[next_store_]); });
  next_store_ = 1 - next_store_;

  std::vector<Added>& added = added_.all();
  parallel::sort(added, [](const Added& a, const Added& b) { return a.owner < b.owner; });
  if (added.size() < lights_.capacity() / 256) parallel::recycle(lights_);
  lights_.resize(added.size());
  parallel::for_each_index(added.size(), grain, [&](std::size_t index) {
    const auto [owner, limbs, start, beckons, has_message, store] = added[index];
    lights_[index] = {
        owner, beckons,
        has_message ? std::optional(std::span(*store).subspan(start, limbs)) : std::nullopt,
        world.location(owner)};
    index_of_[owner] = static_cast<LightIndex>(index);
  });
  // The opening rounds, in which all are lit, set the peak of most runs.
  if (2 * added.size() > index_of_.size()) added = std::vector<Added>();
  added_.clear();

  ranged_.swap(added_ranges_.all());
  added_ranges_.clear();
  for (Ranged& ranged : ranged_) ranged.light = index_of_[ranged.light];
}

void Lights::group_by_spot() {
  parallel::recycle(by_spot_);
  by_spot_.resize(lights_.size());
  parallel::for_each_index(lights_.size(), 4 * grain, [&](std::size_t light) {
    by_spot_[light] = {lights_[light].location.vertex(mesh_), static_cast<LightIndex>(light)};
  });
  const auto point = [&](Placed placed) -> const RationalPoint& {
    return lights_[placed.light].location.point;
  };
  const auto same_spot = [&](Placed a, Placed b) {
    return a.vertex == b.vertex && (a.vertex != none || point(a) == point(b));
  };
  parallel::sort(by_spot_, [&](Placed a, Placed b) {
    if (a.vertex != b.vertex) return a.vertex < b.vertex;
    return same_spot(a, b) ? a.light < b.light : point(a) < point(b);
  });

  spot_starts_.resize(1);
  spot_of_.resize(lights_.size());
  for (std::uint32_t at = 0; at < by_spot_.size(); ++at) {
    spot_of_[by_spot_[at].light] = spot_count();
    if (at + 1 == by_spot_.size() || !same_spot(by_spot_[at], by_spot_[at + 1]))
      spot_starts_.push_back(at + 1);
  }

  for (const std::uint32_t spot : spots_off_vertices_) off_vertices_.erase(spot);
  spots_off_vertices_.clear();
  if (spot_count() <= few_points) return;
  for (std::uint32_t spot = 0; spot < spot_count(); ++spot) {
    if (const VertexId vertex = by_spot_[spot_starts_[spot]].vertex; vertex != none) {
      spot_on_[vertex] = spot;
    } else {
      off_vertices_.put(spot, location_of(spot));
      spots_off_vertices_.push_back(spot);
    }
  }
}

void Lights::group_by_key() {
  carriers_.swap(added_keys_.all());
  added_keys_.clear();
  parallel::for_each(carriers_, 4 * grain, [&](Carrier& carrier) {
    carrier.light = index_of_[carrier.light];
    carrier.spot = spot_of_[carrier.light];
  });
  parallel::sort(carriers_);
  parallel::recycle(beacons_);
  for (std::uint32_t at = 0; at < carriers_.size(); ++at) {
    const Carrier& carrier = carriers_[at];
    if (beacons_.empty() || beacons_.back().key != carrier.key ||
        beacons_.back().spot != carrier.spot)
      beacons_.push_back({carrier.key, carrier.spot, at, at});
    ++beacons_.back().end;
  }
}

std::uint32_t Lights::spot_on(VertexId vertex) const {
  const std::uint32_t spot = spot_on_[vertex];
  return spot < spot_count() && by_spot_[spot_starts_[spot]].vertex == vertex ? spot : none;
}

/// By a look. There must be more than a few.
void Lights::find_spots(Viewer& viewer, const LocatedPoint& eye,
                        std::vector<std::uint32_t>& spots) const {
  if (!spots_off_vertices_.empty()) off_vertices_.find_visible(viewer, eye, spots);
  const auto add = [&](VertexId vertex) {
    if (const std::uint32_t spot = spot_on(vertex); spot != none) spots.push_back(spot);
  };
  std::ranges::for_each(viewer.sight(eye).vertices, add);
  if (const VertexId own = eye.vertex(mesh_); own != none) add(own);
}

std::span<const Lights::Beacon> Lights::beacons_of(Key key) const {
  return std::ranges::equal_range(beacons_, key, {}, &Beacon::key);
}

template <class Visitor>
void Lights::for_each_visible(Viewer& viewer, const LocatedPoint& eye,
                              std::span<const Beacon> beacons, Visitor visit) const {
  if (beacons.size() <= few_points) {
    for (const Beacon& beacon : beacons) {
      if (viewer.sees(eye, location_of(beacon))) visit(beacon);
    }
    return;
  }
  std::vector<std::uint32_t> spots;
  find_spots(viewer, eye, spots);
  for (const std::uint32_t spot : spots) {
    const auto beacon = std::ranges::lower_bound(beacons, spot, {}, &Beacon::spot);
    if (beacon != beacons.end() && beacon->spot == spot) visit(*beacon);
  }
}

bool Lights::sees_any(Viewer& viewer, const LocatedPoint& eye,
                      std::span<const Beacon> beacons) const {
  // Mostly a light is meant for those who wait for it, and they see it.
  bool seen = viewer.sees(eye, location_of(beacons.front()));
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
      if (viewer.sees(eye, location_of(spot))) add_spot(spot, found);
    }
    return;
  }
  std::vector<std::uint32_t> spots;
  find_spots(viewer, eye, spots);
  for (const std::uint32_t spot : spots) add_spot(spot, found);
}

void Lights::find_on(const LocatedPoint& location, std::vector<LightIndex>& found) const {
  if (lights_.empty()) return;
  const VertexId vertex = location.vertex(mesh_);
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
