#include "algorithms/healing/healing.hpp"

#include <algorithm>
#include <limits>
#include <vector>

#include "algorithms/healing/corners.hpp"
#include "coopguard/geometry/number.hpp"
#include "geometry/hash.hpp"

namespace coopguard::healing {

namespace {

using Message = Agent::Message;
using Role = Agent::Role;

constexpr Word endless = std::numeric_limits<Word>::max();

/// An adjacent corner.
struct Neighbour {
  Point corner;
  const Keep* keeper = nullptr;

  Word hops() const { return keeper == nullptr ? 0 : keeper->hops.value_or(endless); }
};

std::vector<Neighbour> neighbours_on(std::vector<Point> corners, const View<Message>& view) {
  std::ranges::sort(corners);
  std::vector<Neighbour> neighbours;
  for (const Point corner : corners) neighbours.push_back({corner});
  for (const Light<Message>& light : view.lights()) {
    if (light.as<Keep>() == nullptr) continue;
    const Point corner = light.position.floor();
    const auto its = std::ranges::lower_bound(neighbours, corner, {}, &Neighbour::corner);
    if (its != neighbours.end() && its->corner == corner) its->keeper = light.as<Keep>();
  }
  return neighbours;
}

Word least_hops(const std::vector<Neighbour>& neighbours) {
  Word least = endless;
  for (const Neighbour& neighbour : neighbours) least = std::min(least, neighbour.hops());
  return least;
}

/// A keeper's next light, from its last one, if it has had any, and from its neighbours'.
Keep keep(const Keep* last, Word id, const std::vector<Neighbour>& neighbours) {
  std::optional<Keep> next = last == nullptr ? std::nullopt : std::optional(*last);
  for (const auto& [corner, other] : neighbours) {
    if (other != nullptr && (!next || other->founder < next->founder))
      next = {.hops = {},
              .founder = other->founder,
              .depth = other->depth + 1,
              .radius = other->depth + 1};
    if (other != nullptr && other->founder == next->founder)
      next->radius = std::max(next->radius, other->radius);
  }
  if (!next) next = {.hops = {}, .founder = id};
  // Any vacancy is within twice the radius and one hop. Beyond that, the hops only chase each
  // other.
  const Word least = least_hops(neighbours);
  next->hops = least <= 2 * next->radius ? std::optional(least + 1) : std::nullopt;
  return *next;
}

Point nearest(const std::vector<Neighbour>& neighbours, const RationalPoint& position) {
  const Homogeneous eye = position.homogeneous();
  const auto squared_distance = [&](const Neighbour& neighbour) {
    const Integer across = neighbour.corner.x * eye.w - eye.x;
    const Integer up = neighbour.corner.y * eye.w - eye.y;
    return across * across + up * up;
  };
  return std::ranges::min(neighbours, {}, squared_distance).corner;
}

/// A spare goes down the hops. From a keeper, spares fan out by their IDs. Elsewhere one takes the
/// nearest way, so that it gains even if its moves are stopped.
void walk(std::vector<Neighbour> neighbours, const Light<Message>* keeper_here,
          const View<Message>& view, Action<Message>& action) {
  const Word least = least_hops(neighbours);
  std::erase_if(neighbours, [&](const Neighbour& other) { return other.hops() != least; });
  if (keeper_here == nullptr) return action.move_to(nearest(neighbours, view.position()));
  if (least < keeper_here->as<Keep>()->hops.value_or(endless))
    action.move_to(
        neighbours[hash_combine(view.id(), keeper_here->owner) % neighbours.size()].corner);
}

/// The keeper's light on the agent's own point, or else that of the least other claimant there.
const Light<Message>* rival_here(const View<Message>& view) {
  const Light<Message>* rival = nullptr;
  for (const Light<Message>& light : view.lights()) {
    if (light.owner != view.id() && light.position == view.position() &&
        (rival == nullptr || light.as<Keep>() != nullptr))
      rival = &light;
  }
  return rival;
}

}  // namespace

void Agent::step(State& self, const View<Message>& view, Action<Message>& action) {
  const Corners corners = corners_in(view.visibility_polygon(), view.position());
  if (!corners.here && corners.adjacent.empty()) {
    action.show(Gather{});
    if (view.light_count() > 0 && view.light_at(0).owner < view.id())
      action.move_to(view.light_at(0).position);
    return;
  }

  const std::vector<Neighbour> neighbours = neighbours_on(corners.adjacent, view);
  const Light<Message>* rival = rival_here(view);
  const bool is_kept = rival != nullptr && rival->as<Keep>() != nullptr;
  if (self.role == Role::spare) {
    if (!corners.here || is_kept) return walk(neighbours, is_kept ? rival : nullptr, view, action);
    if (rival != nullptr) return;
    self.role = Role::claimant;
    action.show(Claim{});
  } else if (rival == nullptr || self.role == Role::keeper) {
    self.role = Role::keeper;
    action.show(keep(view.light_of(view.id()).as<Keep>(), view.id(), neighbours));
  } else if (is_kept || rival->owner < view.id()) {
    self.role = Role::spare;
    action.go_dark();
  }
}

}  // namespace coopguard::healing
