#pragma once

#include <optional>
#include <string>
#include <vector>

#include "coopguard/geometry/rational_point.hpp"
#include "coopguard/model/word.hpp"

namespace coopguard {

/// The topics that pictures draw.
namespace topics {

inline constexpr const char* wall = "wall";  ///< Its two ends.
inline constexpr const char* triangle =
    "triangle";  ///< Counterclockwise, entered between the first two corners.
inline constexpr const char* triplet =
    "triplet";  ///< Its vertex, and the corners of its middle triangle.
inline constexpr const char* channel =
    "channel";  ///< The cover, and the piece. The detail is its kind.

inline constexpr const char* link = "link";  ///< A node of a tree, and its parent from now on.
/// A vertex, and those across its trapezoids. The cuts through it are worked out for the picture.
inline constexpr const char* trapezoid = "trapezoid";
inline constexpr const char* candidate = "candidate";  ///< A triangle that is being tested.

// For any use. Each stays from its round on.
inline constexpr const char* point = "point";  ///< One or more.
inline constexpr const char* segment =
    "segment";  ///< Its two ends, or the points of a longer line.
inline constexpr const char* label =
    "label";  ///< The detail is its text. A later one on its point replaces it.

}  // namespace topics

/// Something that an agent tells the observer. No agent ever sees it, and the digest leaves it out.
struct Annotation {
  std::string topic;
  std::vector<RationalPoint> points = {};
  std::string detail = {};
  /// Under proximity perception, in place of points: vertices by their numbers in the agent's view,
  /// and nothing for its own point. The engine looks them up.
  std::vector<std::optional<Word>> vertices = {};
};

}  // namespace coopguard
