#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "coopguard/geometry/gallery.hpp"
#include "formats/readers/source.hpp"

// Which of a file's features are meant, and what is to be said of the others.

namespace coopguard {

/// The options, and the points by which one of several polygons is chosen: the start, or guards.
struct ReadRequest : ReadOptions {
  std::vector<RationalPoint> hints;
};

/// One of some shapes, and why, unless the user named it or there is no other.
struct Choice {
  std::size_t index;
  std::string why;
};

/// The one that holds most of the hints, the smallest of those; or, if none holds any, the largest.
Choice choose_by_hints(const Shapes& shapes, std::span<const RationalPoint> hints);

/// Throws InputError.
Choice choose(const Shapes& shapes, const ReadRequest& options);

/// Leaves in `shapes` the polygons to choose from: those that --where allows, and those that closed
/// lines make. Throws InputError if there is none.
void settle_features(Source& source, std::string_view format);

/// How many features have each value of a property. Throws InputError if none has it.
std::map<std::string, std::size_t> count_by(const Source& source, const std::string& key);

std::vector<std::string> property_names(const Source& source);

/// A notice, or nothing, of the other shapes within the chosen one, which is now the gallery.
std::string notice_of_obstacles(const Shapes& shapes, std::size_t chosen, const Gallery& gallery,
                                const Frame& frame);

/// A notice, or nothing, that the chosen region of a raster may be the outside.
std::string notice_of_edge(const Shapes& shapes, std::size_t chosen);

}  // namespace coopguard
