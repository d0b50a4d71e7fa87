// The search for small polygons that need the most connected vertex guards.
//
//   coopguard_worst_cases FOLDER STEPS [SEED]
//
// The folder has the worst polygon so far for each number of vertices and holes. The search starts
// from those, replaces any that it beats, and prints their table. With 0 steps it only proves that.

#include <fmt/format.h>

#include <bit>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <map>
#include <set>

#include "bench/timing.hpp"
#include "coopguard/geometry/validity.hpp"
#include "families/hostile.hpp"
#include "formats/writers.hpp"
#include "geometry/rings.hpp"
#include "guarding/coverage.hpp"
#include "guarding/fewest/bounds/witnesses.hpp"
#include "guarding/fewest/exact/exact.hpp"
#include "guarding/solve.hpp"
#include "harness/polygons.hpp"
#include "support/text.hpp"

namespace coopguard::test {
namespace {

constexpr std::size_t most_vertices = 18;
constexpr std::size_t most_holes = 3;
constexpr Coordinate side = 4096;

/// A bit for each vertex.
using VertexSet = std::uint32_t;

/// Tries all sets of vertices, the smaller first.
class SubsetSearch {
 public:
  explicit SubsetSearch(const Gallery& gallery) : index_(gallery.index()), looker_(index_) {
    for (VertexId vertex = 0; vertex < index_.triangulation.vertex_count(); ++vertex)
      graph_.push_back(seen_from(index_.locator.location_of(vertex)));
    witnesses_ = graph_;
  }

  /// The fewest guards, less a fraction that grows with the ways to place so few. A polygon with
  /// fewer ways is nearer to needing one more.
  double hardness() {
    for (int size = 1;; ++size) {
      if (const std::size_t ways = ways_with(size); ways > 0)
        return size - std::log2(ways) / most_vertices;
    }
  }

 private:
  VertexSet seen_from(const LocatedPoint& eye) {
    looker_.look(eye);
    VertexSet set = 0;
    for (const VertexId vertex : fewest::vertices_seen(index_.triangulation.mesh(), looker_, eye))
      set |= 1U << vertex;
    return set;
  }

  bool is_connected(VertexSet set) const {
    VertexSet reached = set & -set;
    for (VertexSet done = 0; done != reached;) {
      const int vertex = std::countr_zero(reached & ~done);
      done |= 1U << vertex;
      reached |= graph_[vertex] & set;
    }
    return reached == set;
  }

  /// A point that the set misses becomes a witness.
  bool covers(VertexSet set) {
    std::vector<LocatedPoint> guards;
    for (; set != 0; set &= set - 1)
      guards.push_back(index_.locator.location_of(std::countr_zero(set)));
    const std::optional<RationalPoint> unseen = find_unseen_point(index_, guards);
    if (unseen) witnesses_.push_back(seen_from(index_.locator.locate(*unseen).value()));
    return !unseen;
  }

  /// It is 0 exactly if there is none. After the first few, a way need only see the witnesses.
  std::size_t ways_with(int size) {
    std::size_t ways = 0;
    for (VertexSet set = (1U << size) - 1; set >> graph_.size() == 0;) {
      if (std::ranges::all_of(witnesses_,
                              [&](VertexSet viewers) { return (viewers & set) != 0; }) &&
          is_connected(set) && (ways >= 2 || covers(set)))
        ++ways;
      // The next larger number with as many bits.
      const VertexSet carried = set + (set & -set);
      set = carried | (set ^ carried) >> (std::countr_zero(set) + 2);
    }
    return ways;
  }

  const detail::GalleryIndex& index_;
  fewest::Looker looker_;
  std::vector<VertexSet> graph_;
  std::vector<VertexSet> witnesses_;
};

/// Vertices and holes.
using Size = std::pair<std::size_t, std::size_t>;

struct Specimen {
  Polygon polygon;
  double hardness = 0;
};

/// Simulated annealing, with a walk for each size. A change that adds or removes a vertex or a hole
/// is offered to the walk of the new size.
class Annealing {
 public:
  explicit Annealing(std::uint64_t seed) : random_(seed) {}

  void offer(Polygon polygon, double temperature = 0) {
    const Size size{vertex_count(polygon), hole_count(polygon)};
    const auto is_off_the_grid = [](Point p) {
      return std::min(p.x, p.y) < 0 || std::max(p.x, p.y) >= side;
    };
    if (size.first > most_vertices || size.second > most_holes ||
        std::ranges::any_of(polygon.outer(), is_off_the_grid) || find_defect(polygon))
      return;
    const double hardness = SubsetSearch(Gallery(polygon)).hardness();
    const double chance = static_cast<double>(random_.between(1, 1000)) / 1000;
    if (hardness < walks_[size].hardness + temperature * std::log(chance)) return;
    walks_[size] = {std::move(polygon), hardness};
    if (hardness > worst_[size].hardness) worst_[size] = walks_[size];
  }

  void step(double temperature) {
    const auto walk = std::next(walks_.begin(), random_.between(0, std::ssize(walks_) - 1));
    Polygon polygon = mutated(walk->second.polygon, random_);
    if (random_.below(16) == 0) {
      const Point corner{random_.between(0, side), random_.between(0, side)};
      const Coordinate reach = side >> random_.below(6);
      const auto near = [&] {
        return corner + Point{random_.between(-reach, reach), random_.between(-reach, reach)};
      };
      polygon.inners().push_back({corner, near(), near()});
    }
    offer(std::move(polygon), temperature);
  }

  const std::map<Size, Specimen>& worst() const { return worst_; }

 private:
  Random random_;
  std::map<Size, Specimen> walks_;
  std::map<Size, Specimen> worst_;
};

/// By branch and cut, which must agree with the search through the subsets.
std::size_t proved_optimum(const Specimen& specimen) {
  const Gallery gallery(specimen.polygon);
  const std::size_t optimum = fewest::prove(fewest::FineGallery(gallery),
                                            {solve(gallery, Construction::triplets).guards(), 1},
                                            [](const fewest::Proof& /*so_far*/) { return true; })
                                  .lower_bound;
  if (static_cast<double>(optimum) != std::ceil(specimen.hardness))
    throw std::logic_error("the two solvers disagree on " + to_wkt(specimen.polygon));
  return optimum;
}

void print_table(const std::map<Size, Specimen>& worst) {
  fmt::print("| n |");
  for (std::size_t n = 4; n <= most_vertices; ++n) fmt::print(" {} |", n);
  fmt::print("\n| --- |");
  for (std::size_t n = 4; n <= most_vertices; ++n) fmt::print(" --- |");
  for (std::size_t h = 0; h <= most_holes; ++h) {
    fmt::print("\n| h = {} |", h);
    for (std::size_t n = 4; n <= most_vertices; ++n) {
      if (worst.contains({n, h}))
        fmt::print(" {}/{}", proved_optimum(worst.at({n, h})), (n + h - 2) / 2);
      fmt::print(" |");
    }
  }
  fmt::print("\n");
}

void search(const std::filesystem::path& folder, std::uint64_t steps, std::uint64_t seed) {
  Annealing annealing(seed);
  annealing.offer({{{0, 0}, {side - 1, 0}, {side / 2, side - 1}}});
  for (const auto& file :
       std::set(std::filesystem::directory_iterator(folder), std::filesystem::directory_iterator()))
    annealing.offer(polygon_of(read_bytes(file.path())));
  // It cools down again and again.
  constexpr std::uint64_t steps_a_cooling = 1'000'000;
  for (std::uint64_t step = 0; step < steps; ++step)
    annealing.step(0.04 * (1 - static_cast<double>(step % steps_a_cooling) / steps_a_cooling));
  for (const auto& [size, specimen] : annealing.worst()) {
    if (steps > 0 && size.first > 3)
      std::ofstream(folder / fmt::format("n{:02}-h{}.wkt", size.first, size.second))
          << to_wkt(specimen.polygon) << '\n';
  }
  print_table(annealing.worst());
}

}  // namespace
}  // namespace coopguard::test

int main(int argc, char** argv) {
  return coopguard::test::run_tool([&] {
    if (argc < 3) throw std::invalid_argument("usage: coopguard_worst_cases FOLDER STEPS [SEED]");
    coopguard::test::search(argv[1], std::stoull(argv[2]), argc > 3 ? std::stoull(argv[3]) : 0);
  });
}
