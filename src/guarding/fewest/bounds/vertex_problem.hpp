#pragma once

#include <cstddef>
#include <vector>

#include "geometry/visibility/gallery_index.hpp"
#include "guarding/fewest/bounds/packing.hpp"

namespace coopguard::fewest {

/// Connected vertex guards, as a covering problem whose columns are the vertices. Its rows are of
/// two kinds. A witness's row has the vertices that see it. A separator's has vertices without
/// which no chain of sight leads from one witness to another.
struct VertexProblem {
  /// It keeps the visibility graph only if that has at most `most_entries` in its lists.
  VertexProblem(const detail::GalleryIndex& index, std::size_t most_beams,
                std::size_t most_entries);

  /// The separators that a breadth-first search from a witness finds: each is the part of a level
  /// that leads to one branch of the levels beyond it. It needs the graph.
  std::vector<Row> separators_round(const Row& witness) const;

  std::size_t vertices;
  std::vector<Row> witnesses;  ///< No two are equal.
  std::vector<Row> graph;      ///< For each vertex those that it sees, itself included. Or empty.
};

/// Puts rows in order, and drops the repeated ones.
void make_distinct(std::vector<Row>& rows);

}  // namespace coopguard::fewest
