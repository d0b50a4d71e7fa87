#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "coopguard/geometry/gallery.hpp"
#include "guarding/channel.hpp"

namespace coopguard {

enum class Channels : std::uint8_t { without, between_vertices, with_new_points };

constexpr Channels channels_for(bool with_channels, bool vertex_guards) {
  if (!with_channels) return Channels::without;
  return vertex_guards ? Channels::between_vertices : Channels::with_new_points;
}

/// The vertex of a triplet. Several posts may be on one point.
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

/// The paper's Algorithm 1: (n + 2h - 2) / 2 posts, or (n + h - 2) / 2 with channels. Throws
/// NoChannel.
Solution solve(const Gallery& gallery, Channels channels);

}  // namespace coopguard
