#include "world/lights.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include <boost/numeric/conversion/cast.hpp>

#include "geometry/hash.hpp"
#include "support/parallel_sort.hpp"

namespace coopguard {

void Lights::add(const ActiveLight& light, const Keys& keys, const std::optional<KeyRange>& range) {
  static_assert(parallel::max_threads <= 1U << 14U);
  std::vector<Limb>& store = stores_.local()[next_store_];
  const std::span<const Limb> limbs = light.message.value_or(std::span<const Limb>());
  added_.add({.owner = light.owner,
              .spot = none,
              .start = boost::numeric_cast<std::uint32_t>(store.size()),
              .limbs = boost::numeric_cast<std::uint16_t>(limbs.size()),
              .thread = static_cast<std::uint16_t>(parallel::thread_index() & 0x3fffU),
              .beckons = light.beckons,
              .has_message = light.message.has_value()});
  for (const Limb limb : limbs) store.push_back(limb);
  for (const Key key : keys) added_keys_.add({key, none, light.owner});
  if (range) added_ranges_.add({*range, light.owner});
}

void Lights::switch_on(const World& world) {
  take_added(world);
  group_by_spot(world);
  index_spots();
  group_by_key();

  added_ranges_.move_to(ranged_);
  for (Ranged& ranged : ranged_) ranged.light = index_of_[ranged.light];
  parallel::sort(ranged_, [](const Ranged& ranged) { return ranged.light; });
}

void Lights::take_added(const World& world) {
  for (std::vector<Limb>* store : stores_in_use_) recycle(*store);
  stores_in_use_.clear();
  stores_.drain([&](Stores& stores) { stores_in_use_.push_back(&stores[next_store_]); });
  next_store_ = 1 - next_store_;

  added_.move_to(lights_);
  parallel::for_each(
      lights_, grain, [&](const Entry& light) { world.prefetch(light.owner); },
      [&](Entry& light) { light.spot = world.location(light.owner).vertex_key(); });
  parallel::sort(lights_,
                 [](const Entry& light) { return parallel::key_of(light.spot, light.owner); });
  world.sort_off_the_vertices(lights_, &Entry::spot, &Entry::owner);
}

void Lights::group_by_spot(const World& world) {
  const auto point_of = [&](LightIndex light) -> const RationalPoint& {
    return world.location(owner_of(light)).point;
  };
  recycle(spots_);
  std::uint32_t last_key = none;
  for (LightIndex light = 0; light < size(); ++light) {
    const std::uint32_t key = lights_[light].spot;
    if (std::exchange(last_key, key) != key || (key == 0 && point_of(light) != point_of(light - 1)))
      spots_.push_back({{}, light, light});
    ++spots_.back().end;
    lights_[light].spot = static_cast<std::uint32_t>(spots_.size() - 1);
  }
  parallel::for_each(
      spots_, grain, [&](const Spot& spot) { world.prefetch(owner_of(spot.begin)); },
      [&](Spot& spot) {
        spot.location = world.location(owner_of(spot.begin));
        for (LightIndex light = spot.begin; light < spot.end; ++light)
          index_of_[owner_of(light)] = light;
      });
}

void Lights::index_spots() {
  for (; spots_off_vertices_ > 0; --spots_off_vertices_)
    off_vertices_.erase(spots_off_vertices_ - 1);
  parallel::for_each(lit_vertices_, 8 * grain, [&](VertexId vertex) { spot_on_[vertex] = none; });
  recycle(lit_vertices_);
  if (spots_.size() <= few_points) return;

  std::uint32_t& off = spots_off_vertices_;
  for (; off < spots_.size() && spots_[off].location.vertex_key() == 0; ++off)
    off_vertices_.put(off, spots_[off].location);
  lit_vertices_.resize(spots_.size() - off);
  parallel::for_each_index(lit_vertices_.size(), grain, [&](std::size_t i) {
    lit_vertices_[i] = spots_[off + i].location.vertex(mesh_);
    spot_on_[lit_vertices_[i]] = static_cast<std::uint32_t>(off + i);
  });
}

std::uint32_t Lights::bucket_of(Key key) const {
  const std::uint64_t hash = static_cast<std::uint64_t>(key) * golden_gamma >> 32U;
  return static_cast<std::uint32_t>(hash * (bucket_starts_.size() - 1) >> 32U);
}

void Lights::group_by_key() {
  added_keys_.move_to(carriers_);
  recycle(bucket_starts_);
  bucket_starts_.resize(carriers_.size() + 2);
  parallel::for_each(carriers_, 4 * grain, [&](Carrier& carrier) {
    carrier = {carrier.key, bucket_of(carrier.key), index_of_[carrier.light]};
  });
  parallel::sort(carriers_, [](const Carrier& carrier) {
    return parallel::key_of(carrier.bucket, carrier.light);
  });

  recycle(beacons_);
  for (auto first = carriers_.begin(), last = first; first != carriers_.end(); first = last) {
    const std::uint32_t bucket = first->bucket;
    bool is_mixed = false;
    for (; last != carriers_.end() && last->bucket == bucket; ++last)
      is_mixed |= last->key != first->key;
    if (is_mixed)
      std::ranges::sort(first, last, {}, [](const Carrier& carrier) {
        return std::pair(carrier.key, carrier.light);
      });
    for (auto carrier = first; carrier != last; ++carrier) {
      const auto at = static_cast<std::uint32_t>(carrier - carriers_.begin());
      const std::uint32_t spot = lights_[carrier->light].spot;
      if (carrier == first || beacons_.back().key != carrier->key || beacons_.back().spot != spot) {
        beacons_.push_back({carrier->key, spot, at, at});
        ++bucket_starts_[bucket + 1];
      }
      ++beacons_.back().end;
    }
  }
  std::partial_sum(bucket_starts_.begin(), bucket_starts_.end(), bucket_starts_.begin());
}

std::vector<ActiveLight> Lights::in_order_of_id() const {
  std::vector<ActiveLight> all(size());
  for (LightIndex light = 0; light < size(); ++light) all[light] = (*this)[light];
  parallel::sort(all, [](const ActiveLight& light) { return light.owner; });
  return all;
}

/// By a look. There must be more than a few.
void Lights::find_spots(Viewer& viewer, const LocatedPoint& eye,
                        std::vector<std::uint32_t>& spots) const {
  if (spots_off_vertices_ > 0) off_vertices_.find_visible(viewer, eye, spots);
  const auto add = [&](VertexId vertex) {
    if (spot_on_[vertex] != none) spots.push_back(spot_on_[vertex]);
  };
  std::ranges::for_each(viewer.sight(eye).vertices, add);
  if (const VertexId own = eye.vertex(mesh_); own != none) add(own);
}

std::span<const Lights::Beacon> Lights::beacons_of(Key key) const {
  const std::uint32_t bucket = bucket_of(key);
  return std::ranges::equal_range(beacons_.begin() + bucket_starts_[bucket],
                                  beacons_.begin() + bucket_starts_[bucket + 1], key, {},
                                  &Beacon::key);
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
  for (LightIndex light = spots_[spot].begin; light < spots_[spot].end; ++light)
    found.push_back(light);
}

void Lights::find_visible(Viewer& viewer, const LocatedPoint& eye,
                          std::vector<LightIndex>& found) const {
  if (spots_.size() <= few_points) {
    for (std::uint32_t spot = 0; spot < spots_.size(); ++spot) {
      if (viewer.sees(eye, spots_[spot].location)) add_spot(spot, found);
    }
    return;
  }
  std::vector<std::uint32_t> spots;
  find_spots(viewer, eye, spots);
  for (const std::uint32_t spot : spots) add_spot(spot, found);
}

void Lights::find_on(const LocatedPoint& location, std::vector<LightIndex>& found) const {
  const auto place_of = [](const LocatedPoint& at) {
    return std::pair<std::uint32_t, const RationalPoint&>(at.vertex_key(), at.point);
  };
  if (location.vertex_key() != 0 && spots_.size() > few_points) {
    if (const std::uint32_t spot = spot_on_[location.vertex(mesh_)]; spot != none)
      add_spot(spot, found);
    return;
  }
  const auto spot = std::ranges::partition_point(
      spots_, [&](const Spot& other) { return place_of(other.location) < place_of(location); });
  if (spot != spots_.end() && spot->location.point == location.point)
    add_spot(static_cast<std::uint32_t>(spot - spots_.begin()), found);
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
    const LightIndex light = carriers_[beacon.begin].light;
    if (first == none || owner_of(light) < owner_of(first)) first = light;
  });
  if (first != none) found.push_back(first);
}

}  // namespace coopguard
