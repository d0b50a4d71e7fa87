#include <fmt/format.h>

#include "guarding/fewest/bounds/lower_bound.hpp"
#include "guarding/fewest/exact/exact.hpp"
#include "guarding/fewest/search/search.hpp"
#include "guarding/triplets.hpp"
#include "library/caller.hpp"
#include "library/construction.hpp"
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

void require_possible(const SolveOptions& options) {
  require_valid(options);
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
  report.seconds.read = floor.data().read_seconds;
  const bool is_plain = !options.fewest && construction_of(options) == Construction::triplets;
  report.guard_bound =
      (is_plain ? plain_bound : channel_bound)(floor.vertex_count(), floor.hole_count());
  if (options.fewest) {
    report.options.effort = options.effort.value_or(fewest::usual_effort);
    search_for_fewest(gallery, report, context);
  } else {
    follow_the_theorem(floor, report, context);
  }

  const Stopwatch verifying;
  report.verdict = verify(gallery, report.guards);
  report.seconds.verify = verifying.seconds();
  report.seconds.total = report.seconds.read + stopwatch.seconds();
  return report;
}

Result solve(const Floor& floor, const SolveOptions& options, const Context& context) {
  return result_of(floor, report_of_solve(floor, options, context));
}

}  // namespace coopguard
