#include "guarding/solve.hpp"

#include <algorithm>
#include <cassert>
#include <stdexcept>
#include <utility>

#include "guarding/channels.hpp"
#include "guarding/dual_tree.hpp"
#include "guarding/fans.hpp"

namespace coopguard {
namespace {

using Node = DualTree::Node;

/// A spanning tree of the dual graph. Its root stands on a wall, so it is binary.
struct SpanningTree {
  DualTree tree;
  std::vector<HalfEdge> entrances;  ///< By node: the half-edge u -> v of triplets.hpp.
};

SpanningTree span(const Tiling& tiling) {
  const Mesh& mesh = tiling.mesh();
  HalfEdge wall = 0;
  while (!tiling.is_wall(wall)) ++wall;

  SpanningTree spanning{{}, {wall}};
  std::vector<bool> reached(mesh.triangle_count());
  reached[triangle_of(wall)] = true;
  for (std::vector<Node> pending{DualTree::root}; !pending.empty();) {
    const Node node = pending.back();
    pending.pop_back();
    for (std::size_t side = 0; side < 2; ++side) {
      const HalfEdge entrance = spanning.entrances[node];
      const HalfEdge beyond = mesh.twin(side == 0 ? previous(entrance) : next(entrance));
      if (beyond == none || reached[triangle_of(beyond)]) continue;
      reached[triangle_of(beyond)] = true;
      pending.push_back(spanning.tree.attach(node, side));
      spanning.entrances.push_back(beyond);
    }
  }
  if (spanning.tree.size() != tiling.triangle_count())
    throw std::logic_error("the triangles are not connected");

  return spanning;
}

auto triangles_at(const std::vector<HalfEdge>& entrances, const Tiling& tiling) {
  std::vector<std::array<RationalPoint, 3>> triangles;
  triangles.reserve(entrances.size());
  for (const HalfEdge edge : entrances) triangles.push_back(tiling.corners(edge));
  return triangles;
}

Solution place_posts(const Tiling& tiling, std::vector<Channel> channels) {
  auto [tree, entrances] = span(tiling);
  tree.form_triplets();
  const Mesh& mesh = tiling.mesh();
  Solution solution{{}, std::move(channels), triangles_at(entrances, tiling)};
  std::vector<Post>& posts = solution.posts;
  // For each triangle, the first post on it. Two posts on one triangle see each other.
  std::vector<std::size_t> post_on(tree.size(), 0);
  for (Node node = 0; node < tree.size(); ++node) {
    const std::optional<TriangleCorner> triplet = tree.triplet(node);
    if (!triplet) continue;
    const bool takes_parent = is_covered(triplet) && node != DualTree::root;
    if (takes_parent) post_on[node] = posts.size();
    for (std::size_t side = 0; side < 2; ++side) {
      if (tree.child(node, side) != none) post_on[tree.child(node, side)] = posts.size();
    }
    posts.push_back({solution.triangles[node][static_cast<std::size_t>(*triplet)],
                     post_on[takes_parent ? tree.parent(node) : node]});
  }
  assert(posts.size() <= triplet_bound(tree.size()));
  if (posts.empty()) posts.push_back({tiling.point(mesh.origin(entrances.front())), 0});
  return solution;
}

}  // namespace

std::vector<RationalPoint> points_of(std::span<const Post> posts) {
  std::vector<RationalPoint> points;
  points.reserve(posts.size());
  for (const Post& post : posts) points.push_back(post.point);
  std::ranges::sort(points);
  points.erase(std::unique(points.begin(), points.end()), points.end());
  return points;
}

Solution solve(const Gallery& gallery, Construction construction) {
  if (construction == Construction::channels || construction == Construction::vertex_channels) {
    if (auto cut = cut_channels(gallery.index(), construction == Construction::channels))
      return place_posts(cut->tiling, std::move(cut->channels));
  }
  Tiling tiling(gallery.index().triangulation);
  if (construction == Construction::triplets) return place_posts(tiling, {});
  Solution solution{{}, {}, triangles_at(span(tiling).entrances, tiling)};
  solution.posts = take_fans(std::move(tiling));
  return solution;
}

}  // namespace coopguard
