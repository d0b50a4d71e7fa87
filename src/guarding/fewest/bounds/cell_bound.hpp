#pragma once

#include <cstddef>

#include "geometry/visibility/gallery_index.hpp"
#include "guarding/fewest/bounds/witnesses.hpp"

namespace coopguard::fewest {

/// A lower bound for guards anywhere, connected or not. It ends early if it reaches `enough`.
///
/// The polygon is cut into triangular cells, and a cell is taken to see every witness that any of
/// its points sees. Guards can do no better than their cells. The cells that hold the bound down
/// are then halved, again and again, until the rows that were gone through have `most_work`
/// entries.
std::size_t bound_by_cells(const detail::GalleryIndex& index, std::size_t most_beams,
                           std::size_t most_work, std::size_t enough, WitnessSource witnesses);

}  // namespace coopguard::fewest
