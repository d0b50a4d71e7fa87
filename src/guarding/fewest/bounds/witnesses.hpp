#pragma once

#include <cstddef>
#include <functional>

#include "guarding/fewest/bounds/packing.hpp"
#include "guarding/fewest/viewpoint.hpp"

// The witnesses from which lower bounds start. Any points would do, as guards must see them all.

namespace coopguard::fewest {

/// So many times a witness is a grid point.
inline constexpr Coordinate witness_denominator = 64;

using WitnessVisitor = std::function<void(const Viewpoint&, const Row&)>;
/// Either of the two functions below.
using WitnessSource = void (*)(const detail::GalleryIndex&, std::size_t, const WitnessVisitor&);

/// Visits the whole looks of the convex vertices and of points on the walls, each with the vertices
/// that it sees. Where those would have more than about `most_beams`, it takes a sample of the ones
/// that see least.
void for_each_witness(const detail::GalleryIndex& index, std::size_t most_beams,
                      const WitnessVisitor& visit);

/// The same for a few middles of walls, of which no two see one vertex. Those that see least area
/// come first, so there is one deep in each aisle.
void for_each_lone_witness(const detail::GalleryIndex& index, std::size_t most_beams,
                           const WitnessVisitor& visit);

/// The vertices that a point sees, itself included, in order. It must be the looker's last look.
Row vertices_seen(const Mesh& mesh, const Looker& looker, const LocatedPoint& eye);

}  // namespace coopguard::fewest
