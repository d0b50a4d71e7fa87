#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "coopguard/geometry/gallery.hpp"
#include "guarding/channel.hpp"

namespace coopguard {

/// How the posts are found. All but the first give at most (n + h - 2) / 2.
enum class Construction : std::uint8_t {
  triplets,         ///< The paper's Algorithm 1: (n + 2h - 2) / 2 posts.
  channels,         ///< The same, after cutting channels; or fans, if none are found.
  vertex_channels,  ///< As that, with no new point.
  fans,
};

/// The vertex of a triplet or of a fan. Several posts may be on one point.
struct Post {
  RationalPoint point;
  std::size_t parent;  ///< An earlier post that it sees. The first post is its own.
};

/// The distinct points, in order.
std::vector<RationalPoint> points_of(std::span<const Post> posts);

/// Where the guards go, and the triangles and channels that this follows from.
struct Solution {
  std::vector<Post> posts;
  std::vector<Channel> channels;
  /// Each as u, v, w, after the triangle that it is entered from through u v.
  std::vector<std::array<RationalPoint, 3>> triangles;

  std::vector<RationalPoint> guards() const { return points_of(posts); }
};

Solution solve(const Gallery& gallery, Construction construction);

}  // namespace coopguard
