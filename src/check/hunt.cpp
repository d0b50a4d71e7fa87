#include "check/hunt.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <corpus.hpp>
#include <utility>
#include <vector>

#include "check/shrink_schedule.hpp"
#include "coopguard/geometry/validity.hpp"
#include "families/hostile.hpp"
#include "families/samples.hpp"
#include "formats/writers.hpp"
#include "geometry/box_index.hpp"
#include "library/adversary_plan.hpp"
#include "options/named_files.hpp"
#include "options/option.hpp"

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
  RunOptions adversary = {};
};

class Hunter {
 public:
  Hunter(const Examiner& examiner, const Hunt& asked)
      : examiner_(examiner),
        asked_(asked),
        random_(asked.seed + golden_gamma * asked.adversary.adversary_seed) {
    const Adversaries named = adversaries_in(asked.adversary);
    is_named_ = named != Adversaries{};
    result_.adversaries = is_named_ ? named : examiner.algorithm().tolerates;
  }

  HuntResult run(const std::function<void(double)>& observer) {
    const std::vector<Polygon> polygons = polygons_for(asked_);
    for (const Polygon& polygon : polygons) {
      if (observer)
        observer(static_cast<double>(result_.polygons) / static_cast<double>(polygons.size()));
      ++result_.polygons;
      const PolygonFile file = as_read(polygon);
      if (std::ranges::any_of(trials_for(file),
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
  std::vector<Trial> trials_for(const PolygonFile& file) {
    const Gallery& gallery = file.gallery;
    const std::vector<Point> vertices = vertices_of(gallery.polygon());
    std::vector<RationalPoint> starts = sample_points(gallery, 3, random_);
    starts.emplace_back(vertices[random_.below(vertices.size())]);
    std::vector<Trial> trials{{vertices.front()}};

    for (const RationalPoint& start : starts)
      trials.push_back({start, random_.below(2) * (1 + random_.below(vertices.size())),
                        random_.below(seeds), random_.below(seeds)});
    if (result_.adversaries == Adversaries{}) return trials;
    for (std::size_t i = is_named_ ? 0 : 1; i < trials.size(); ++i) {
      trials[i].adversary = is_named_ ? asked_.adversary : some_mix(file, /*has_all=*/i == 1);
      trials[i].adversary.adversary_seed = random_.below(seeds);
    }
    return trials;
  }

  /// Of the adversaries that the algorithm tolerates.
  RunOptions some_mix(const PolygonFile& file, bool has_all) {
    const Adversaries& tolerated = result_.adversaries;
    const auto has = [&](bool is_tolerated) {
      return is_tolerated && (has_all || random_.below(2) == 0);
    };
    RunOptions options{.scheduler = has_all
                                        ? tolerated.scheduler
                                        : static_cast<Scheduler>(random_.below(
                                              static_cast<std::size_t>(tolerated.scheduler) + 1))};
    if (has(tolerated.non_rigid)) {
      const auto bits = static_cast<int>(extent_bits(file.gallery.polygon()) - random_.below(6));
      options.non_rigid = std::ldexp(file.frame.cell().approximate_x(), bits - 1);
    }
    if (has(tolerated.crashes)) options.crashes = 1 + random_.below(3);
    if (has(tolerated.private_frames)) options.frames = Frames::private_;
    if (has(tolerated.scattered_starts)) options.starts = scattered;
    return options;
  }

  RunSetup setup_of(const PolygonFile& file, const Trial& trial) const {
    const CatalogEntry& algorithm = examiner_.algorithm();
    const Polygon& polygon = file.gallery.polygon();
    const AdversaryPlan adversary(file, trial.adversary);
    RunSetup setup{.algorithm = std::string(algorithm.name),
                   .start = trial.start,
                   .agents = adversary.agents_for(
                                 std::max<std::size_t>(1, algorithm.default_agents(polygon))) +
                             trial.spare_agents,
                   .id_seed = trial.id_seed,
                   .seed = trial.seed,
                   .parameters = asked_.parameters};
    setup.suit(*algorithm.program);
    adversary.apply_to(setup);
    const std::uint64_t size = triangle_count(polygon) + 2;
    // A scheduler may take many rounds for an epoch.
    setup.max_rounds =
        asked_.max_rounds.value_or((1000 * size + size * size * size) *
                                   (trial.adversary.scheduler == Scheduler::fsync ? 1 : 4));
    return setup;
  }

  bool fails(const PolygonFile& file, const Trial& trial) {
    if (!fails(file, setup_of(file, trial))) return false;
    trial_ = trial;
    return true;
  }

  /// Keeps the run as the counterexample if it has a fault, of the same kind as any before it.
  bool fails(const PolygonFile& file, RunSetup setup) {
    ++result_.runs;
    result_.compares_engines |= !setup.needs_the_reference();
    RunRecord record;
    std::optional<Fault> fault = examiner_.examine(file.gallery, setup, record);
    steps_ += setup.agents *
              std::max(record.total.rounds, fault && fault->place ? fault->place->round : 0);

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
    if (!fault) fault = fault_of_moving(file, setup, record.total.rounds);
    if (!fault || (result_.counterexample && result_.counterexample->fault.kind != fault->kind))
      return false;
    result_.counterexample.emplace(Counterexample{file, std::move(setup), *fault});
    return true;
  }

  std::optional<Fault> fault_of_moving(const PolygonFile& file, const RunSetup& setup,
                                       std::uint64_t rounds) {
    constexpr std::size_t runs_for_a_move = 37;
    const bool is_due = result_.counterexample
                            ? result_.counterexample->fault.kind == Fault::Kind::processes
                            : result_.runs >= next_move_;
    if (!is_due || !asked_.can_be_moved || setup.adversary.is_present() || rounds < 2)
      return std::nullopt;
    next_move_ = result_.runs + runs_for_a_move;
    const std::uint64_t round = 1 + Random(asked_.seed + result_.runs).below(rounds - 1);
    if (asked_.can_be_moved(file, setup, round)) return std::nullopt;
    return Fault{Fault::Kind::processes,
                 fmt::format("something outside the agents' states outlives a round: the run "
                             "differs if it goes on in a fresh process after round {}",
                             round),
                 FailurePlace{round}};
  }

  /// A change of the polygon may move the fault to another start.
  bool still_fails(const Polygon& polygon) {
    if (find_defect(polygon)) return false;
    const PolygonFile file = as_read(polygon);
    std::vector<RationalPoint> starts = sample_points(file.gallery, 4, random_);
    starts.insert(starts.begin(), file.frame.to_grid(trial_.start));
    for (const Point vertex : vertices_of(file.gallery.polygon())) starts.emplace_back(vertex);
    Trial trial = trial_;
    return std::ranges::any_of(starts, [&](const RationalPoint& start) {
      trial.start = start;
      if (file.gallery.contains(start) && fails(file, trial)) return true;
      if (result_.adversaries != Adversaries{})
        trial.adversary.adversary_seed = random_.below(seeds);
      return false;
    });
  }

  /// Keeps the change if the fault stays, with the same choices of the adversary or with others.
  template <class Change>
  void simplify(Change change) {
    const PolygonFile file = result_.counterexample->file;
    Trial trial = trial_;
    change(trial);
    const std::size_t attempts = adversaries_in(trial.adversary) == Adversaries{} ? 1 : 8;
    for (std::size_t attempt = 0; attempt < attempts && !fails(file, trial); ++attempt)
      trial.adversary.adversary_seed = random_.below(seeds);
  }

  void drop_needless_adversaries() {
    for (const Option<RunOptions>& option : adversary_options()) {
      if (option.key == "adversary_seed" || !option.is_set(trial_.adversary)) continue;
      simplify([&](Trial& trial) { option.reset(trial.adversary); });
    }
    if (trial_.adversary.scheduler == Scheduler::async)
      simplify([](Trial& trial) { trial.adversary.scheduler = Scheduler::ssync; });
    if (trial_.adversary.crashes > 1) simplify([](Trial& trial) { trial.adversary.crashes = 1; });
  }

  /// From now on the adversary follows a schedule.
  void write_down_the_choices() {
    const PolygonFile file = result_.counterexample->file;
    RunSetup setup = result_.counterexample->setup;
    Schedule schedule;
    RunRecord record;
    examiner_.examine(
        file.gallery, setup, record,
        {.on_turns = [&](std::uint64_t round, const Turns& turns) { schedule[round] = turns; }});
    setup.adversary.follow(std::move(schedule));
    // Each attempt at a run that never ends takes long.
    constexpr std::uint64_t most_steps = 5'000'000;
    steps_ = 0;
    shrink_schedule(
        setup, [&](const RunSetup& other) { return steps_ < most_steps && fails(file, other); });
    result_.counterexample->setup = std::move(setup);
    result_.adversary = trial_.adversary;
  }

  void shrink() {
    drop_needless_adversaries();
    while (std::ranges::any_of(smaller_than(result_.counterexample->file.gallery.polygon()),
                               [&](const Polygon& polygon) { return still_fails(polygon); })) {
    }
    simplify([](Trial& trial) { trial.spare_agents = 0; });
    simplify([](Trial& trial) { trial.id_seed.reset(); });
    simplify([](Trial& trial) { trial.seed = 0; });
    drop_needless_adversaries();
    if (result_.counterexample->setup.adversary.is_present()) write_down_the_choices();
    Counterexample& found = *result_.counterexample;
    if (found.fault.is_a_difference())
      found.fault = examiner_.compare(found.file.gallery, found.setup).value_or(found.fault);
  }

  static constexpr std::uint64_t seeds = 1000;

  const Examiner& examiner_;
  const Hunt& asked_;
  Random random_;
  HuntResult result_;
  bool is_named_;  ///< Whether the adversary was asked for.
  Trial trial_;    ///< Of the counterexample.
  std::uint64_t steps_ = 0;
  std::size_t next_move_ = 0;  ///< The run that is next to be moved to a fresh process.
};

}  // namespace

HuntResult hunt(const Examiner& examiner, const Hunt& asked,
                const std::function<void(double)>& observer) {
  return Hunter(examiner, asked).run(observer);
}

}  // namespace coopguard
