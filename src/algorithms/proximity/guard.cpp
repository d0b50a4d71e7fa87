#include "algorithms/proximity/guard.hpp"

#include <algorithm>
#include <utility>

#include "algorithms/proximity/reform.hpp"

namespace coopguard::proximity {
namespace {

using Held = Guard::Held;

bool stands_on(const Bearing& other, const Held& held, Corner corner) {
  return corner == held.corner
             ? other.here
             : other.on_vertex && other.vertex == held.tile.way(held.corner, corner);
}

/// Returns whether the root is finished.
bool direct(Tile& tile, Action& action) {
  for (const Side side : both_sides) {
    if (!std::exchange(tile.open[side], false)) continue;
    action.show(Directions{tile, side});
    return false;
  }
  if (tile.number != root) action.show(Directions{tile});
  return tile.number == root;
}

/// A side that the explorer traces, against its direction, is an open side of an ancestor.
void follow_trace(Guard& guard, const Light* light, Action& action) {
  const Trace* trace = light == nullptr ? nullptr : light->as<Trace>();
  for (std::optional<Held>& held : guard.held) {
    if (!held) continue;
    const std::array<bool, 2> traced = std::exchange(held->traced, {});
    for (const Side side : both_sides) {
      if (trace == nullptr || !held->tile.open[side]) continue;
      if (!trace->second) {
        held->traced[side] = stands_on(light->position, *held, doorway(side).from);
      } else if (traced[side] && stands_on(light->position, *held, doorway(side).to)) {
        held->tile.open[side] = false;
        action.show(Taken{});
      }
    }
  }
}

/// An edge that passes through a tile crosses one of the two sides at the guard's corner, or ends
/// there.
void watch(const Guard& guard, const Light& light, Action& action) {
  const Bearing& explorer = light.position;
  const auto* proposal = explorer.here ? light.as<Propose>() : nullptr;
  const bool treading = light.as<Tread>() != nullptr && explorer.on_its_ray && !explorer.on_vertex;
  Reply reply;
  for (const std::optional<Held>& held : guard.held) {
    if (!held) continue;
    const auto [right, left] = held->tile.from(held->corner);
    if (treading && (explorer.vertex == right || explorer.vertex == left)) reply.objects = true;
    for (std::size_t i = 0; proposal != nullptr && i < 2; ++i) {
      const Word vertex = proposal->vertices[i];
      if (right < vertex && vertex < left) reply.objects = true;
      if (vertex == right || vertex == left) reply.built[i] = true;
    }
  }
  if (reply.objects || reply.built[0] || reply.built[1]) action.show(reply);
}

void go_and_shine(Guard& guard, Word ordinal, const Stand& stand, Action& action) {
  if (const Held* held = stand.number ? guard.find(*stand.number) : nullptr) {
    hop(held->tile, held->corner, stand.corner, action);
    if (held->corner != stand.corner)
      guard.way_to_post = held->tile.way(stand.corner, held->corner);
  } else if (!stand.number && ordinal == first_guard) {
    action.move_to_vertex(0);
  } else {
    return;
  }
  guard.shining = true;
  action.show(Beacon{});
}

}  // namespace

bool Guard::step(Word ordinal, const View& view, Action& action) {
  if (const Light* finish = light_with<phases::Finish>(view)) {
    // The guards are connected, so word reaches them all. The first to give it is in sight of the
    // spares.
    is_spare() ? action.move_to_light(finish->owner) : action.show(phases::Finish{});
    return true;
  }
  if (shining && light_with<Release>(view) == nullptr) {
    action.show(Beacon{});
    return false;
  }
  shining = false;

  follow_trace(*this, light_with<Trace>(view), action);
  bool must_be_seen = false;
  for (const Light& light : view.lights()) {
    watch(*this, light, action);
    if (const auto* stand = light.as<Stand>()) go_and_shine(*this, ordinal, *stand, action);
    if (const auto* offer = light.as<Offer>()) must_be_seen = take_offer(*this, *offer, action);
    if (const auto* recruit = light.as<Recruit>();
        recruit != nullptr && recruit->ordinal == ordinal)
      enlist(*this, *recruit);
    const auto* fetch = light.as<Fetch>();
    if (Held* asked = fetch == nullptr ? nullptr : find(fetch->number);
        asked != nullptr && direct(asked->tile, action)) {
      action.begin_phase("finish");
      action.show(phases::Finish{});
      return true;
    }
  }
  if (way_to_post && !shining && !must_be_seen)
    action.move_to_vertex(*std::exchange(way_to_post, std::nullopt));
  return false;
}

Attention Guard::attention(const phases::Membership& self) const {
  Keys keys{phases::key_of(phases::Topic::finish),
            is_spare() ? ordinal_key(self.ordinal) : watch_key()};
  bool busy = shining || way_to_post;
  for (const std::optional<Held>& entry : held) {
    if (!entry) continue;
    keys.add(tile_key(entry->tile.number));
    busy = busy || entry->traced[0] || entry->traced[1];
  }
  return busy ? Attention{} : Attention{Attention::Mode::asleep, keys, self.leader};
}

Held* Guard::find(Word number) {
  for (std::optional<Held>& entry : held) {
    if (entry && entry->tile.number == number) return &*entry;
  }
  return nullptr;
}

bool Guard::is_spare() const {
  return std::ranges::none_of(held,
                              [](const std::optional<Held>& entry) { return entry.has_value(); });
}

}  // namespace coopguard::proximity
