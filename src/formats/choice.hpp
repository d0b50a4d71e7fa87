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

/// A notice, or nothing, that the chosen shape of a drawing may not be its floor. Throws InputError
/// if it is a small part of what is drawn, and the user has done nothing to choose it.
std::string notice_of_scrap(const Source& source, const Choice& choice, const ReadRequest& options);

/// A notice, or nothing, of which shape is taken, and what share of the area that leaves out.
std::string notice_of_choice(const Shapes& shapes, const Choice& choice,
                             const ReadOptions& options);

/// Of the area of them all, as share_text() has it.
std::string share_of_others(const Shapes& shapes, std::size_t chosen);

/// A notice, or nothing, of the other shapes within the chosen one, which is now the gallery.
std::string notice_of_obstacles(const Shapes& shapes, std::size_t chosen, const Gallery& gallery,
                                const Frame& frame);

/// A notice, or nothing, that the chosen region of a raster may be the outside.
std::string notice_of_edge(const Shapes& shapes, std::size_t chosen);

}  // namespace coopguard
