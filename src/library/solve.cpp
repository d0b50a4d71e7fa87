#include <fmt/format.h>

#include "guarding/devices/search/least_guards.hpp"
#include "guarding/devices/search/place.hpp"
#include "guarding/devices/search/places.hpp"
#include "guarding/fewest/bounds/lower_bound.hpp"
#include "guarding/fewest/exact/exact.hpp"
#include "guarding/fewest/search/search.hpp"
#include "guarding/triplets.hpp"
#include "library/caller.hpp"
#include "library/construction.hpp"
#include "library/floor_data.hpp"
#include "library/judging.hpp"
#include "library/reports.hpp"
#include "options/option.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace coopguard {

namespace {

std::string gap_text(const fewest::Proof& proof, double seconds) {
  const std::size_t gap = proof.guards.size() - proof.lower_bound;
  return fmt::format("{}; at least {}; gap {} ({:.1f}%); {}; {:.0f} s",
                     counted(proof.guards.size(), "guard"), with_commas(proof.lower_bound),
                     with_commas(gap),
                     100 * static_cast<double>(gap) / static_cast<double>(proof.guards.size()),
                     counted(proof.nodes, "node"), seconds);
}

/// Fills in the report's guards and lower bound. A stop ends it with the best so far.
void search_for_fewest(const Gallery& gallery, SolveReport& report, const Context& context) {
  const SolveOptions& options = report.options;
  const Stopwatch stopwatch;
  const auto seconds = [&] { return report.seconds.read + stopwatch.seconds(); };
  const auto goes_on = [&] {
    report.finished = report.finished && !stop_requested(context);
    return report.finished && (!options.time_limit || seconds() < *options.time_limit);
  };
  ProgressTeller teller(context);

  const fewest::FineGallery fine(gallery);
  const fewest::Request request{.vertex_guards = options.vertex_guards,
                                .effort = options.effort.value()};
  const auto on_search = [&](std::size_t guards, double share) {
    if (teller.is_due()) teller.tell({share, counted(guards, "guard")});
    return goes_on();
  };
  fewest::Proof proof{points_of(fewest::search(gallery, fine, request, on_search))};
  if (teller.is_due())
    teller.tell({1, counted(proof.guards.size(), "guard") + "; proving a lower bound"});
  proof.lower_bound = fewest::lower_bound(fine, request, proof.guards.size());

  // Where nobody watches the progress, as in a log, each new gap is a notice.
  std::size_t last_gap = SIZE_MAX;
  const auto on_proof = [&](const fewest::Proof& so_far) {
    const std::size_t gap = so_far.guards.size() - so_far.lower_bound;
    if (teller.is_due()) teller.tell({std::nullopt, gap_text(so_far, seconds())});
    if (!context.on_progress && std::exchange(last_gap, gap) != gap)
      notify(context, gap_text(so_far, seconds()));
    return goes_on();
  };
  try {
    if (goes_on() && options.exact) proof = fewest::prove(fine, proof, on_proof);
  } catch (const fewest::TooDense& error) {
    notify(context, fmt::format("--exact cannot take this polygon: {}", error.what()));
  }
  report.guards = std::move(proof.guards);
  report.lower_bound = proof.lower_bound;
}

devices::Requirements requirements_for(const PolygonFile& file, const SolveOptions& options,
                                       const Context& context) {
  devices::Requirements asked = requirements_of(file, requirements_in(options), context);
  asked.budget = options.budget;
  if (asked.budget && *asked.budget < asked.fixed.size())
    throw InputError(fmt::format("--budget: {} is less than the {}, which count too", *asked.budget,
                                 counted(asked.fixed.size(), "fixed guard")));
  if (asked.budget == 1U && asked.survives_a_loss && asked.fixed.empty())
    throw InputError("--budget: one guard cannot survive the loss of one");
  const devices::Site site(file.gallery.index(), asked);
  // The search would only run out of memory.
  constexpr std::size_t most_guards = 20'000;
  if (const double cells = devices::Places(site).cells(); cells > most_guards && !asked.budget)
    throw InputError(
        fmt::format("--sight and --link are in the file's units, and the floor has {:.3g} squares "
                    "of so short a side; the search takes {}",
                    cells, with_commas(most_guards)));
  return asked;
}

void search_for_devices(const Gallery& gallery, const devices::Requirements& asked,
                        SolveReport& report, const Context& context) {
  ProgressTeller teller(context);
  const fewest::FineGallery fine(gallery);
  const std::uint64_t effort = report.options.effort.value();
  devices::Placed placed =
      devices::place(fine, asked, effort, [&](std::size_t guards, double share) {
        if (teller.is_due()) teller.tell({share, counted(guards, "guard")});
        return report.finished = report.finished && !stop_requested(context);
      });
  report.guards = std::move(placed.guards);
  report.unreachable = placed.unreachable;
  report.yields = std::move(placed.yields);
  if (asked.least_share() == 0 || placed.unreachable) return;
  const bool is_of_use = asked.least_share() == 1 && report.finished && report.guards.size() > 1;
  report.lower_bound = devices::least_guards(
      {gallery.index(), asked},
      is_of_use ? fewest::lower_bound(fine, {.effort = effort}, report.guards.size()) : 1);
}

void follow_the_theorem(const Floor& floor, SolveReport& report, const Context& context) {
  Solution solution = solve(floor.data().gallery, construction_of(report.options));
  report.guards = solution.guards();
  report.channels = std::move(solution.channels);
  if (report.options.channels && report.channels.size() < floor.hole_count())
    notify(
        context,
        "the search for channels gave up, so the guards are those of --fans, with the same bound");
}

}  // namespace

void require_possible(const SolveOptions& given) {
  SolveOptions options = given;
  options.fewest |= has_requirements(options);
  require_valid(options);
  for (const char* key : {"channels", "fans", "vertex_guards"}) {
    if (const auto& option = option_named<SolveOptions>(key);
        has_requirements(options) && option.is_set(options))
      throw InputError(option.flag() +
                       " is for the paper's guards, and not for devices; with --mount walls those "
                       "stand along the walls");
  }
  if (options.fewest && options.channels)
    throw InputError("--fewest and --channels exclude each other");
  if (options.fans && (options.fewest || options.channels))
    throw InputError(
        fmt::format("--fans and --{} exclude each other", options.fewest ? "fewest" : "channels"));
  if (options.exact && !fewest::has_clp())
    throw InputError(
        "--exact needs Clp, and this program was built without it: install coinor-libclp-dev, and "
        "build again");
}

SolveReport report_of_solve(const Floor& floor, const SolveOptions& options,
                            const Context& context) {
  require_possible(options);
  const Stopwatch stopwatch;
  const parallel::Team team(threads_for(options.threads));
  const Gallery& gallery = floor.data().gallery;

  SolveReport report;
  report.options = options;
  std::optional<devices::Requirements> asked;
  if (has_requirements(options)) {
    asked = requirements_for(floor.data(), options, context);
    report.options.fewest = true;
    report.options.fixed = {to_file(floor.data().frame, asked->fixed)};
  }
  report.seconds.read = floor.data().read_seconds;
  const bool is_plain =
      !report.options.fewest && construction_of(options) == Construction::triplets;
  report.guard_bound =
      (is_plain ? plain_bound : channel_bound)(floor.vertex_count(), floor.hole_count());
  if (report.options.fewest) {
    report.options.effort = options.effort.value_or(fewest::usual_effort);
    asked ? search_for_devices(gallery, *asked, report, context)
          : search_for_fewest(gallery, report, context);
  } else {
    follow_the_theorem(floor, report, context);
  }

  const Stopwatch verifying;
  report.verdict = judge(floor.data(), report.guards, asked);
  if (report.unreachable && report.verdict.unseen) {
    const devices::Site site(gallery.index(), *asked);
    const auto sees_it = [&](const RationalPoint& guard) {
      return site.sees(gallery.index().locator.locate(guard).value(), *report.unreachable);
    };
    if (std::ranges::none_of(report.guards, sees_it)) report.verdict.unseen = report.unreachable;
  }
  report.unchanged = judge_unchanged(floor.data(), report.guards, asked);
  report.seconds.verify = verifying.seconds();
  report.seconds.total = report.seconds.read + stopwatch.seconds();
  return report;
}

Result solve(const Floor& floor, const SolveOptions& options, const Context& context) {
  return result_of(floor, report_of_solve(floor, options, context));
}

}  // namespace coopguard
