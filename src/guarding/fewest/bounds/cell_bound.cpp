#include "guarding/fewest/bounds/cell_bound.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <numeric>
#include <utility>
#include <vector>

#include "coopguard/geometry/number.hpp"
#include "guarding/fewest/bounds/witnesses.hpp"

namespace coopguard::fewest {
namespace {

/// Onto the grid of the witnesses, which is that of the cells too.
Point magnified(const RationalPoint& point) {
  if (point.on_grid())
    return {point.floor().x * witness_denominator, point.floor().y * witness_denominator};
  const auto [x, y, w] = point.homogeneous();
  return RationalPoint(Homogeneous{x * witness_denominator, y * witness_denominator, w}).floor();
}

/// A witness's beam.
struct Sighting {
  std::uint32_t witness;
  VertexId right;
  VertexId left;
};

/// A closed triangle, with the beams that may meet it, in order of witness.
struct Cell {
  std::array<Point, 3> corners;
  std::vector<Sighting> sightings;
};

/// The covering problem of the cells. A beam that ends at a vertex is not in all of that vertex's
/// cells, so the vertices are columns too, before the cells.
class CellProblem {
 public:
  CellProblem(const detail::GalleryIndex& index, std::size_t most_beams, WitnessSource for_each)
      : triangulation_(index.triangulation), cells_(triangulation_.mesh().triangle_count()) {
    for (HalfEdge edge = 0; edge < triangulation_.mesh().edge_count(); ++edge)
      cells_[triangle_of(edge)].corners.at(edge % 3) = magnified(triangulation_.tail(edge));
    for_each(index, most_beams, [&](const Viewpoint& witness, const Row& vertices) {
      eyes_.push_back(magnified(witness.location.point));
      vertex_rows_.push_back(vertices);
      for (const Beam& beam : witness.beams) add_sighting(beam);
    });
  }

  std::size_t columns() const { return triangulation_.vertex_count() + cells_.size(); }

  std::vector<Row> rows() const {
    std::vector<Row> rows = vertex_rows_;
    std::uint32_t column = triangulation_.vertex_count();
    for (const Cell& cell : cells_) {
      for (const Sighting& sighting : cell.sightings) {
        Row& row = rows[sighting.witness];
        if (row.back() != column) row.push_back(column);
      }
      ++column;
    }
    return rows;
  }

  /// Halves the most loaded cells, for as long as there are fewer sightings than that.
  void refine(std::span<const double> loads, std::size_t most_sightings) {
    loads = loads.subspan(triangulation_.vertex_count());
    std::vector<std::uint32_t> order(cells_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater{},
                             [&](std::uint32_t cell) { return loads[cell]; });
    std::size_t sightings = 0;
    for (const Cell& cell : cells_) sightings += cell.sightings.size();
    constexpr double nearly_full = 0.97;
    for (const std::uint32_t cell : order) {
      if (loads[cell] < nearly_full || sightings > most_sightings) return;
      sightings -= cells_[cell].sightings.size();
      if (halve(cells_[cell])) sightings += cells_.back().sightings.size();
      sightings += cells_[cell].sightings.size();
    }
  }

  /// Drops the witnesses that have next to no weight, and their weights.
  void keep_weighty(std::vector<double>& weights) {
    constexpr double lightest = 0.001;
    std::vector<std::uint32_t> numbers(eyes_.size(), none);
    std::uint32_t kept = 0;
    for (std::uint32_t witness = 0; witness < numbers.size(); ++witness) {
      if (weights[witness] < lightest) continue;
      weights[kept] = weights[witness];
      eyes_[kept] = eyes_[witness];
      vertex_rows_[kept].swap(vertex_rows_[witness]);
      numbers[witness] = kept++;
    }
    weights.resize(kept);
    eyes_.resize(kept);
    vertex_rows_.resize(kept);
    for (Cell& cell : cells_) {
      for (Sighting& sighting : cell.sightings) sighting.witness = numbers[sighting.witness];
      std::erase_if(cell.sightings, [](Sighting sighting) { return sighting.witness == none; });
    }
  }

 private:
  int side(const Sighting& sighting, VertexId border, Point point) const {
    return orientation(eyes_[sighting.witness], magnified(triangulation_.point(border)), point);
  }

  /// A beam that runs along an edge meets the triangle beyond it too.
  void add_sighting(const Beam& beam) {
    const Sighting sighting{static_cast<std::uint32_t>(eyes_.size() - 1), beam.right, beam.left};
    Cell& cell = cells_[beam.triangle];
    cell.sightings.push_back(sighting);
    if (beam.is_whole()) return;
    for (const VertexId border : {beam.right, beam.left}) {
      for (std::uint32_t i = 0; i < 3; ++i) {
        const HalfEdge beyond = triangulation_.mesh().twin(first_edge(beam.triangle) + i);
        if (beyond != none && side(sighting, border, cell.corners.at(i)) == 0 &&
            side(sighting, border, cell.corners.at((i + 1) % 3)) == 0)
          cells_[triangle_of(beyond)].sightings.push_back(sighting);
      }
    }
  }

  void drop_missing_beams(Cell& cell) const {
    std::erase_if(cell.sightings, [&](const Sighting& sighting) {
      const auto all_are = [&](int sign, VertexId border) {
        return std::ranges::all_of(
            cell.corners, [&](Point corner) { return side(sighting, border, corner) == sign; });
      };
      return sighting.right != none && (all_are(-1, sighting.right) || all_are(1, sighting.left));
    });
  }

  /// Across its longest side, unless the middle of that is off the grid. One half becomes the last
  /// cell.
  bool halve(Cell& cell) {
    auto& [a, b, c] = cell.corners;
    const auto length = [](Point p, Point q) { return detail::dot(p - q, p - q); };
    while (length(a, b) < std::max(length(b, c), length(c, a)))
      std::ranges::rotate(cell.corners, cell.corners.begin() + 1);
    if ((a.x + b.x) % 2 != 0 || (a.y + b.y) % 2 != 0) return false;
    const Point middle{(a.x + b.x) / 2, (a.y + b.y) / 2};
    Cell other{{middle, b, c}, cell.sightings};
    b = middle;
    drop_missing_beams(cell);
    drop_missing_beams(other);
    cells_.push_back(std::move(other));
    return true;
  }

  const Triangulation& triangulation_;
  std::vector<Cell> cells_;
  std::vector<Point> eyes_;
  std::vector<Row> vertex_rows_;
};

}  // namespace

std::size_t bound_by_cells(const detail::GalleryIndex& index, std::size_t most_beams,
                           std::size_t most_work, std::size_t enough, WitnessSource witnesses) {
  CellProblem problem(index, most_beams, witnesses);
  Packing packing;
  std::size_t bound = 0;
  // The few lone witnesses see far, and so need finer cells.
  const std::size_t most_rounds = witnesses == for_each_lone_witness ? 96 : 24;
  constexpr std::size_t iterations = 48;
  for (std::size_t round = 0, work = 0; round < most_rounds && work < most_work; ++round) {
    const std::vector<Row> rows = problem.rows();
    std::size_t entries = 0;
    for (const Row& row : rows) entries += row.size();
    work += entries;
    packing.improve(rows, problem.columns(), iterations);
    bound = std::max(bound, packing.bound(rows));
    if (bound >= enough) break;
    // A witness may gain weight once the cells are finer, so it stays while that can be afforded.
    if (entries * most_rounds > most_work) problem.keep_weighty(packing.weights);
    problem.refine(packing.loads, most_beams);
  }
  return bound;
}

}  // namespace coopguard::fewest
