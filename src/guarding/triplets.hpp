#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>

// Triplets: three triangles in a row of the dual tree, which one guard on their common vertex sees.
//
//                w
//              .   .
//      side 0 .     . side 1
//            .       .
//           u ------- v
//             parent

namespace coopguard {

enum class TriangleCorner : std::uint8_t { u, v, w };

/// The paper's findTriplet. Given across which sides a triangle has an uncovered child, the vertex
/// of the triplet that forms at it, if any. At the root, which has no parent, it may be a pair.
constexpr std::optional<TriangleCorner> find_triplet(std::array<bool, 2> child_uncovered) {
  if (child_uncovered[0] && child_uncovered[1]) return TriangleCorner::w;
  if (child_uncovered[0]) return TriangleCorner::u;
  if (child_uncovered[1]) return TriangleCorner::v;
  return std::nullopt;
}

/// A triangle is covered if its own triplet reaches its parent. Otherwise the parent's must take
/// it.
constexpr bool is_covered(std::optional<TriangleCorner> triplet) {
  return triplet && triplet != TriangleCorner::w;
}

/// How many guards a dual tree needs: each triplet covers two triangles, and a lone one needs a
/// guard.
constexpr std::size_t triplet_bound(std::size_t triangles) {
  return std::max<std::size_t>(1, triangles / 2);
}

/// (n + 2h - 2) / 2
constexpr std::size_t plain_bound(std::size_t vertices, std::size_t holes) {
  return triplet_bound(vertices + 2 * holes - 2);
}

/// (n + h - 2) / 2, which channels and fans meet.
constexpr std::size_t channel_bound(std::size_t vertices, std::size_t holes) {
  return triplet_bound(vertices + holes - 2);
}

}  // namespace coopguard
