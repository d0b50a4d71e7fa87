#include "algorithms/proximity/reform.hpp"
#include "algorithms/phases/fleet/expected.hpp"

#include <utility>

namespace coopguard::proximity {
namespace {

using Held = Guard::Held;

/// The places in Guard::held: the two covered tiles, and the root while it is uncovered.
constexpr std::size_t uncovered_root = 2;

/// Covers the child and its partner, the parent or the sibling, and sets out for their triplet's
/// vertex. Returns that, as a corner of the parent.
Corner form_triplet(Guard& guard, const Held& parent, const Tile& child, const Tile* sibling) {
  const Corner post =
      *find_triplet({child.side == 0 || sibling != nullptr, child.side == 1 || sibling != nullptr});
  if (post != parent.corner) guard.way_to_post = parent.tile.way(parent.corner, post);
  guard.held[0] = Held{child, child.from_parent(post)};
  guard.held[1] =
      sibling != nullptr ? Held{*sibling, sibling->from_parent(post)} : Held{parent.tile, post};
  return post;
}

}  // namespace

bool take_offer(Guard& guard, const Offer& offer, Action& action) {
  const Held* found = guard.find(offer.tile.parent);
  if (found == nullptr) return false;
  const Held parent = *found;

  if (parent.tile.number == root && guard.held[uncovered_root]) {
    guard.held[uncovered_root].reset();
    if (guard.is_spare()) {
      form_triplet(guard, parent, offer.tile, nullptr);
      return false;
    }
    action.show(Recruit{offer.recruit, parent.tile, Corner::u, offer.tile});
    return true;
  }

  phases::expect(guard.held[0] && guard.held[1], "pair of tiles");
  const Tile other = guard.held[guard.held[0]->tile.number == parent.tile.number ? 1 : 0]->tile;
  const bool is_sibling = other.number != root && other.parent == parent.tile.number;
  const Corner post = form_triplet(guard, parent, offer.tile, is_sibling ? &other : nullptr);
  const Tile& uncovered = is_sibling ? parent.tile : other;
  if (uncovered.number == root) {
    guard.held[uncovered_root] = Held{uncovered, is_sibling ? post : parent.tile.in_parent(post)};
    return false;
  }
  action.show(Offer{uncovered, offer.recruit});
  return true;
}

void enlist(Guard& guard, const Recruit& recruit) {
  const Held root_tile{recruit.root_tile, recruit.corner};
  if (recruit.child) {
    form_triplet(guard, root_tile, *recruit.child, nullptr);
  } else {
    guard.held[uncovered_root] = root_tile;
  }
}

}  // namespace coopguard::proximity
