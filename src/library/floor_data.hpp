#pragma once

#include <string_view>
#include <utility>

#include "coopguard/guarding/verifier.hpp"
#include "coopguard/library/context.hpp"
#include "coopguard/library/floor.hpp"
#include "families/families.hpp"
#include "formats/polygon_file.hpp"
#include "results/guards_file.hpp"

namespace coopguard {

/// What a Floor holds.
struct detail::FloorData : PolygonFile {
  static Floor wrap(PolygonFile file) {
    Floor floor;
    floor.data_ = std::make_shared<const FloorData>(FloorData{std::move(file)});
    return floor;
  }
};

/// Throws InputError if the start of its options has chosen nothing, and is outside.
Floor checked_floor(PolygonFile file);

/// read_polygon(), for the commands that ask more of a reading.
Floor read_with(const std::string& path, const ReadOptions& options, const ReadExtras& extras);

/// read_polygon(), for `verify`. It reads the file as the guards' result did, if it is the same
/// one. Otherwise it takes the polygon that holds them. Options that are set outrank both.
Floor read_for(const GuardsFile& guards, const std::string& path, const ReadOptions& options);

/// As if a file had held this text.
Floor floor_in_text(std::string text, const ReadOptions& options);

/// From floor_json(). It has lost its file's drawing, and the floor before any change.
Floor stored_floor(std::string_view text);

/// generate(), for writing to a file, which needs no triangles.
Polygon member_of(std::string_view family, const GenerateOptions& options);

/// The grid point for a user's point, which `flag` gave. Throws InputError unless it is in the
/// polygon.
RationalPoint point_in(const PolygonFile& file, const RationalPoint& given, std::string_view flag,
                       const Context& context);

std::vector<RationalPoint> to_file(const Frame& frame, std::vector<RationalPoint> points);
std::vector<RationalPoint> to_grid(const Frame& frame, std::span<const RationalPoint> points);
Verdict to_file(const Frame& frame, Verdict verdict);

}  // namespace coopguard
