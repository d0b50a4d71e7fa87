#include "check/hunt.hpp"

#include <algorithm>
#include <bit>
#include <corpus.hpp>
#include <utility>
#include <vector>

#include "coopguard/geometry/validity.hpp"
#include "families/hostile.hpp"
#include "families/samples.hpp"
#include "formats/writers.hpp"
#include "geometry/box_index.hpp"

namespace coopguard {
namespace {

/// As a file of it would be read, which may be on a coarser grid.
PolygonFile as_read(const Polygon& polygon) { return parse_polygon(to_wkt(polygon)); }

/// Of the longer side of its box.
std::size_t extent_bits(const Polygon& polygon) {
  const Box box = Box::of(polygon.outer());
  const Coordinate extent = std::max(box.high.x - box.low.x, box.high.y - box.low.y);
  return static_cast<std::size_t>(std::bit_width(static_cast<std::uint64_t>(extent)));
}

std::vector<Polygon> polygons_for(const Hunt& asked) {
  constexpr std::size_t most_vertices = 40;
  std::vector<Polygon> polygons;
  for (const std::string_view text : corpus_texts)
    polygons.push_back(parse_polygon(std::string(text)).gallery.polygon());
  Random random(asked.seed);
  while (polygons.size() < corpus_texts.size() + asked.polygons) {
    Polygon polygon = polygons.size() % 3 == 0 ? hostile_polygon(random.next()).polygon
                                               : cramped_polygon(random.next(), most_vertices);
    if (vertex_count(polygon) <= most_vertices) polygons.push_back(std::move(polygon));
  }
  // A fault is hard to see in a sliver with huge coordinates, however few its vertices.
  std::ranges::stable_sort(polygons, {}, [](const Polygon& polygon) {
    return vertex_count(polygon) + extent_bits(polygon);
  });
  return polygons;
}

/// Without a hole, without one to three vertices in a row, or on a grid half as fine. They may be
/// invalid.
std::vector<Polygon> smaller_than(const Polygon& polygon) {
  std::vector<Polygon> smaller;
  for (std::ptrdiff_t hole = 0; hole < std::ssize(polygon.inners()); ++hole) {
    auto& holes = smaller.emplace_back(polygon).inners();
    holes.erase(holes.begin() + hole);
  }
  for (std::size_t count = 3; count > 0; --count) {
    for (std::size_t index = 0; index <= hole_count(polygon); ++index) {
      const Ring& ring = ring_of(polygon, index);
      for (std::size_t first = 0; first < ring.size() && ring.size() >= count + 3; ++first) {
        Ring& kept = ring_of(smaller.emplace_back(polygon), index);
        kept.clear();
        for (std::size_t i = count; i < ring.size(); ++i)
          kept.push_back(ring[(first + i) % ring.size()]);
      }
    }
  }
  smaller.push_back(mapped(polygon, [](Point point) { return Point{point.x / 2, point.y / 2}; }));
  return smaller;
}

/// A run, apart from its polygon.
struct Trial {
  RationalPoint start;
  std::size_t spare_agents = 0;
  std::optional<std::uint64_t> id_seed = {};
  std::uint64_t seed = 0;
};

class Hunter {
 public:
  Hunter(const Examiner& examiner, const Hunt& asked)
      : examiner_(examiner), asked_(asked), random_(asked.seed) {}

  HuntResult run(const std::function<void(double)>& observer) {
    const std::vector<Polygon> polygons = polygons_for(asked_);
    for (const Polygon& polygon : polygons) {
      if (observer)
        observer(static_cast<double>(result_.polygons) / static_cast<double>(polygons.size()));
      ++result_.polygons;
      const PolygonFile file = as_read(polygon);
      if (std::ranges::any_of(trials_for(file.gallery),
                              [&](const Trial& trial) { return fails(file, trial); })) {
        result_.first_vertices = vertex_count(polygon);
        shrink();
        break;
      }
    }
    return std::move(result_);
  }

 private:
  /// The first is the plainest.
  std::vector<Trial> trials_for(const Gallery& gallery) {
    const std::vector<Point> vertices = vertices_of(gallery.polygon());
    std::vector<RationalPoint> starts = sample_points(gallery, 3, random_);
    starts.emplace_back(vertices[random_.below(vertices.size())]);
    std::vector<Trial> trials{{vertices.front()}};
    constexpr std::uint64_t seeds = 1000;
    for (const RationalPoint& start : starts)
      trials.push_back({start, random_.below(2) * (1 + random_.below(vertices.size())),
                        random_.below(seeds), random_.below(seeds)});
    return trials;
  }

  /// Keeps the run as the counterexample if it has a fault, of the same kind as any before it.
  bool fails(const PolygonFile& file, const Trial& trial) {
    const CatalogEntry& algorithm = examiner_.algorithm();
    const Polygon& polygon = file.gallery.polygon();
    const std::uint64_t size = triangle_count(polygon) + 2;
    RunSetup setup{
        .algorithm = std::string(algorithm.name),
        .start = trial.start,
        .agents = std::max<std::size_t>(
                      1, algorithm.default_agents(vertex_count(polygon), hole_count(polygon))) +
                  trial.spare_agents,
        .id_seed = trial.id_seed,
        .max_rounds = asked_.max_rounds.value_or(1000 * size + size * size * size),
        .perception = algorithm.program->perception,
        .seed = trial.seed,
        .parameters = asked_.parameters};
    ++result_.runs;
    RunRecord record;
    std::optional<Fault> fault = examiner_.examine(file.gallery, setup, record);

    // The reference steps every agent in every round, so only the start of a long run is
    // compared.
    constexpr std::uint64_t most_steps = 20'000;
    RunSetup compared = setup;
    compared.max_rounds = std::min(*setup.max_rounds, 1 + most_steps / setup.agents);
    if (std::optional<Fault> difference =
            examiner_.compare(file.gallery, compared, /*explains=*/false)) {
      fault = std::move(difference);
      setup = compared;
    }
    if (!fault || (result_.counterexample && result_.counterexample->fault.kind != fault->kind))
      return false;
    result_.counterexample.emplace(Counterexample{file, setup, *fault});
    trial_ = trial;
    return true;
  }

  /// A change of the polygon may move the fault to another start.
  bool still_fails(const Polygon& polygon) {
    if (find_defect(polygon)) return false;
    const PolygonFile file = as_read(polygon);
    std::vector<RationalPoint> starts = sample_points(file.gallery, 4, random_);
    starts.insert(starts.begin(), file.frame.to_grid(trial_.start));
    for (const Point vertex : vertices_of(file.gallery.polygon())) starts.emplace_back(vertex);
    return std::ranges::any_of(starts, [&](const RationalPoint& start) {
      return file.gallery.contains(start) &&
             fails(file, {start, trial_.spare_agents, trial_.id_seed, trial_.seed});
    });
  }

  void shrink() {
    while (std::ranges::any_of(smaller_than(result_.counterexample->file.gallery.polygon()),
                               [&](const Polygon& polygon) { return still_fails(polygon); })) {
    }
    const PolygonFile file = result_.counterexample->file;
    fails(file, {trial_.start, 0, trial_.id_seed, trial_.seed});
    fails(file, {trial_.start, trial_.spare_agents, std::nullopt, trial_.seed});
    fails(file, {trial_.start, trial_.spare_agents, trial_.id_seed, 0});
    Counterexample& found = *result_.counterexample;
    if (found.fault.is_a_difference())
      found.fault = examiner_.compare(file.gallery, found.setup).value_or(found.fault);
  }

  const Examiner& examiner_;
  const Hunt& asked_;
  Random random_;
  HuntResult result_;
  Trial trial_;  ///< Of the counterexample.
};

}  // namespace

HuntResult hunt(const Examiner& examiner, const Hunt& asked,
                const std::function<void(double)>& observer) {
  return Hunter(examiner, asked).run(observer);
}

}  // namespace coopguard
