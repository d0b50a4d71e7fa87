#include "library/adversary_plan.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "coopguard/formats/points.hpp"
#include "coopguard/geometry/number.hpp"
#include "families/samples.hpp"
#include "library/floor_data.hpp"
#include "options/named_files.hpp"
#include "options/option.hpp"
#include "results/schedule_file.hpp"
#include "support/text.hpp"

namespace coopguard {

namespace {

/// Any pair of small numbers, so agents differ in direction, unit and handedness.
std::vector<Axes> axes_for(std::size_t agents, const Polygon& polygon, std::uint64_t seed) {
  const Coordinate most = Axes::most_stretch_in(polygon);
  Random random(hash_combine(seed, 1));
  std::vector<Axes> all;
  while (all.size() < agents) {
    const Axes axes{random.between(-3, 3), random.between(-3, 3), random.below(2) == 0};
    const Coordinate stretch = std::abs(axes.a) + std::abs(axes.b);
    if (stretch > 0 && stretch <= most) all.push_back(axes);
  }
  return all;
}

std::multimap<std::uint64_t, std::uint32_t> crashes_by_round(const std::vector<Crash>& crashes,
                                                             const Fleet& fleet) {
  std::multimap<std::uint64_t, std::uint32_t> by_round;
  std::vector<bool> is_named(fleet.ids.size());
  for (const auto [id, round] : crashes) {
    const std::uint32_t agent = fleet.index_of(id, "--crash");
    if (is_named[agent]) throw InputError(fmt::format("--crash: agent {} crashes twice", id));
    is_named[agent] = true;
    by_round.emplace(std::max<std::uint64_t>(round, 1), agent);
  }
  return by_round;
}

}  // namespace

AdversaryPlan::AdversaryPlan(const PolygonFile& file, const RunOptions& given,
                             const Context& context)
    : file_(file), options_(given) {
  if (!given.schedule.empty()) {
    options_ = parse_file(given.schedule, [&](std::string text) {
      return with_options_of_schedule(given, schedule_.emplace(std::move(text)));
    });
  }
  if (options_.non_rigid == 0.0)
    throw InputError("--non-rigid: DELTA must be more than 0, or no agent need ever get anywhere");
  if (given.starts.empty() || given.starts == scattered) return;
  for (const RationalPoint& point : parse_file(given.starts, parse_guards).points)
    given_starts_.push_back(point_in(file, point, "--starts", context));
  if (given_starts_.empty()) throw InputError(given.starts + ": it has no point to start on");
}

std::size_t AdversaryPlan::agents_for(std::size_t survivors) const {
  return std::max(given_starts_.size(), survivors + options_.crashes + options_.crash.size());
}

std::vector<RationalPoint> AdversaryPlan::starts_for(std::size_t agents) const {
  if (options_.starts.empty()) return {};
  std::vector<RationalPoint> points = given_starts_;
  if (points.size() > agents)
    throw InputError(fmt::format("--starts: {} has {}, for {}", options_.starts,
                                 counted(points.size(), "point"), counted(agents, "agent")));
  if (points.empty()) {
    // In a third of the runs the agents begin in a few crowds, far from most of their work.
    Random random(hash_combine(options_.adversary_seed, 2));
    const std::size_t count = random.below(3) == 0 ? 2 + random.below(3) : agents;
    points = sample_points(file_.gallery, std::min(count, agents), random);
  }
  for (std::size_t agent = 0; points.size() < agents; ++agent)
    points.push_back(RationalPoint(points[agent]));
  return points;
}

void AdversaryPlan::apply_to(RunSetup& setup) const {
  const Polygon& polygon = file_.gallery.polygon();
  Adversary& adversary = setup.adversary = {.scheduler = options_.scheduler,
                                            .seed = options_.adversary_seed,
                                            .crashes = options_.crashes,
                                            .starts = starts_for(setup.agents)};
  if (options_.non_rigid) {
    const Rational length = x_of(parse_point(text_of(*options_.non_rigid), "0"));
    adversary.least_move = make_point(length / x_of(file_.frame.cell()), 0);
  }
  if (options_.frames == Frames::private_)
    adversary.frames = axes_for(setup.agents, polygon, adversary.seed);
  if (!options_.crash.empty())
    adversary.crash_in_round = crashes_by_round(options_.crash, setup.fleet_in(polygon));
  if (adversary.crash_count() >= setup.agents)
    throw InputError(fmt::format("of {}, {} would crash, and none be left",
                                 counted(setup.agents, "agent"), adversary.crash_count()));
  if (schedule_) follow_the_schedule(setup);
}

/// The flags that made a schedule may be given again, but none that it does not obey.
void AdversaryPlan::follow_the_schedule(RunSetup& setup) const {
  const Adversary asked = setup.adversary;
  try {
    read_schedule(*schedule_, file_, setup);
  } catch (const InputError& error) {
    throw InputError(options_.schedule + ": " + error.what());
  }
  const Adversary& stored = setup.adversary;
  const auto is_stored = [&](const auto& crash) {
    return std::ranges::count(stored.crash_in_round, crash) > 0;
  };
  const char* const conflict = !asked.starts.empty() && asked.starts != stored.starts  ? "--starts"
                               : !std::ranges::all_of(asked.crash_in_round, is_stored) ? "--crash"
                               : asked.crashes > 0 && asked.crash_count() != stored.crash_count()
                                   ? "--crashes"
                                   : nullptr;
  if (conflict != nullptr)
    throw InputError(fmt::format("{} asks for what {} does not have; edit that file instead",
                                 conflict, options_.schedule));
}

Adversaries adversaries_in(const RunOptions& options) {
  return {.scheduler = options.scheduler,
          .non_rigid = options.non_rigid.has_value(),
          .crashes = options.crashes > 0 || !options.crash.empty(),
          .private_frames = options.frames == Frames::private_,
          .scattered_starts = !options.starts.empty()};
}

std::string names_of(const Adversaries& kinds, const Adversaries& except) {
  std::vector<std::string_view> names;
  if (kinds.scheduler > except.scheduler)
    names.emplace_back(kinds.scheduler == Scheduler::ssync ? "the scheduler ssync"
                                                           : "the scheduler async");
  for (const auto& [kind, name] : {std::pair{&Adversaries::non_rigid, "non-rigid moves"},
                                   {&Adversaries::crashes, "crashes"},
                                   {&Adversaries::private_frames, "private frames"},
                                   {&Adversaries::scattered_starts, "scattered starts"}}) {
    if (kinds.*kind && !(except.*kind)) names.emplace_back(name);
  }
  return fmt::to_string(fmt::join(names, ", "));
}

}  // namespace coopguard
