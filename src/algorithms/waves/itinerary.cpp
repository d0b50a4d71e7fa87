#include "algorithms/waves/itinerary.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "algorithms/phases/deploy/assignment.hpp"
#include "geometry/rings.hpp"
#include "geometry/visibility/gallery_index.hpp"
#include "guarding/solve.hpp"

namespace coopguard::waves {

namespace {

/// A vertex in the survey's tree. Its lists are linked through the nodes and the posts.
struct Node {
  Word depth = 0;
  VertexId parent = none;
  std::size_t posts_below = 0;
  VertexId first_child = none;  ///< The heaviest. Children with no post below them are left out.
  VertexId next_sibling = none;
  std::uint32_t first_post = none;  ///< Of those that are reached from here.
  std::uint32_t first_number = 0;
};

template <class Visitor>
void for_each_holding(const View& view, Visitor visit) {
  for (std::size_t index = 0; index < view.light_count(); ++index) {
    const Light light = view.copy_of_light(index);
    visit(light.owner, expected(light.as<Holding>(), "vertex in a light"));
  }
}

/// Deals the tree's vertices and the posts out among the numbers.
class Dealer {
 public:
  Dealer(const Gallery& gallery, const View& view, Itinerary& itinerary)
      : gallery_(gallery),
        root_(vertex_at(view.position().floor())),
        itinerary_(itinerary),
        nodes_(view.light_count()) {
    itinerary.owners.reserve(view.light_count());
    for_each_holding(view, [&](Word owner, const Holding& holding) {
      nodes_[vertex_at(holding.vertex)] = {holding.depth, vertex_at(holding.parent)};
      itinerary.owners.push_back(owner);
    });
  }

  void deal() {
    attach_posts();
    link_children();
    // In postorder, without a stack: a tree may be as deep as the polygon is large.
    for (VertexId vertex = descend(root_);;) {
      finish(vertex);
      const Node& node = nodes_[vertex];
      if (node.parent == vertex) return;
      vertex = node.next_sibling == none ? node.parent : descend(node.next_sibling);
    }
  }

 private:
  VertexId vertex_at(Point point) const { return gallery_.index().triangulation.vertex_at(point); }
  std::uint32_t numbers_used() const {
    return static_cast<std::uint32_t>(itinerary_.duties.size());
  }

  /// The parent of a post on a vertex. For any other post, a least deep vertex in sight of it.
  VertexId vertex_before(const RationalPoint& post) const {
    if (const VertexId own = post.on_grid() ? vertex_at(post.floor()) : none; own != none)
      return nodes_[own].parent;
    const auto depth = [&](const SeenVertex& seen) { return nodes_[vertex_at(seen.point)].depth; };
    return vertex_at(std::ranges::min(gallery_.look(post).vertices, {}, depth).point);
  }

  void attach_posts() {
    for (std::uint32_t post = 0; post < itinerary_.posts.size(); ++post) {
      Node& node = nodes_[vertex_before(itinerary_.posts[post])];
      next_post_.push_back(std::exchange(node.first_post, post));
      ++node.posts_below;
    }
  }

  void link_children() {
    std::vector<VertexId> deepest_first(nodes_.size());
    std::iota(deepest_first.begin(), deepest_first.end(), 0);
    std::ranges::stable_sort(deepest_first, std::greater{},
                             [&](VertexId vertex) { return nodes_[vertex].depth; });
    for (const VertexId vertex : deepest_first) {
      Node& node = nodes_[vertex];
      if (node.posts_below == 0 || node.parent == vertex) continue;
      Node& parent = nodes_[node.parent];
      parent.posts_below += node.posts_below;
      const bool is_heaviest =
          parent.first_child == none || nodes_[parent.first_child].posts_below < node.posts_below;
      node.next_sibling = std::exchange(
          is_heaviest ? parent.first_child : nodes_[parent.first_child].next_sibling, vertex);
    }
  }

  /// Down the heaviest children, to a leaf.
  VertexId descend(VertexId vertex) {
    for (;; vertex = nodes_[vertex].first_child) {
      nodes_[vertex].first_number = numbers_used();
      if (nodes_[vertex].first_child == none) return vertex;
    }
  }

  void add_duty(std::uint32_t post, std::uint32_t depth) {
    with_room_.push_back(numbers_used());
    itinerary_.duties.push_back({post, depth});
  }

  void finish(VertexId vertex) {
    const Node& node = nodes_[vertex];
    const Word depth = node.depth;
    for (std::uint32_t post = node.first_post; post != none; post = next_post_[post])
      add_duty(post, static_cast<std::uint32_t>(depth));
    if (node.parent == vertex) return;

    // If all who pass here are full, one more comes along, and ends where their guide does.
    const std::uint32_t guide = node.first_number;
    if (with_room_.empty() || with_room_.back() < guide)
      add_duty(itinerary_.duties[guide].post, itinerary_.duties[guide].depth);
    Itinerary::Duty& duty = itinerary_.duties[with_room_.back()];
    duty.stops.at(duty.stop_count++) = static_cast<std::uint32_t>(itinerary_.stops.size());
    if (duty.stop_count == legs_an_agent) with_room_.pop_back();

    // Those who keep their guide need not be woken.
    const std::uint32_t last =
        nodes_[node.parent].first_child == vertex ? guide : numbers_used() - 1;
    itinerary_.stops.push_back(
        {{gallery_.index().triangulation.point(vertex), itinerary_.owners[guide], guide, last},
         depth});
  }

  const Gallery& gallery_;
  VertexId root_;
  Itinerary& itinerary_;
  std::vector<Node> nodes_;
  std::vector<std::uint32_t> next_post_;
  std::vector<std::uint32_t>
      with_room_;  ///< The numbers that can remember another vertex, ascending.
};

}  // namespace

Itinerary Itinerary::of(const View& view) {
  std::vector<Wall> walls;
  walls.reserve(view.light_count());
  for_each_holding(view, [&](Word /*owner*/, const Holding& holding) {
    walls.push_back({holding.vertex, holding.ahead});
  });
  const Gallery gallery(chain_walls(std::move(walls)));
  Solution solution = phases::choose_posts(gallery, view.parameters());
  Itinerary itinerary{
      solution.guards(), {}, {}, {}, {std::move(solution.channels), std::move(solution.triangles)}};
  Dealer(gallery, view, itinerary).deal();
  return itinerary;
}

}  // namespace coopguard::waves
