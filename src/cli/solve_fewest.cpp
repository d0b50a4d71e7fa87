#include "cli/solve_fewest.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/console.hpp"
#include "cli/fewest_options.hpp"
#include "cli/shared_options.hpp"
#include "cli/status_line.hpp"
#include "guarding/fewest/bounds/lower_bound.hpp"
#include "guarding/fewest/exact/exact.hpp"
#include "guarding/fewest/search/search.hpp"
#include "support/input_error.hpp"
#include "support/signals.hpp"

namespace coopguard {
namespace {

/// Shows the gap on a terminal as it goes, and in a log whenever it changes.
class GapLine {
 public:
  explicit GapLine(StatusLine& line) : line_(line) {}

  void update(const fewest::Proof& proof, double seconds) {
    const std::size_t gap = proof.guards.size() - proof.lower_bound;
    const bool is_new = std::exchange(last_gap_, gap) != gap;
    if (line_.is_shown() ? !line_.is_due() : !is_new) return;
    const std::string text = fmt::format(
        "{}; at least {}; gap {} ({:.1f}%); {}; {:.0f} s", counted(proof.guards.size(), "guard"),
        with_commas(proof.lower_bound), with_commas(gap),
        100 * static_cast<double>(gap) / static_cast<double>(proof.guards.size()),
        counted(proof.nodes, "node"), seconds);
    line_.is_shown() ? line_.draw(text) : notify(text);
  }

 private:
  StatusLine& line_;
  std::size_t last_gap_ = SIZE_MAX;
};

}  // namespace

std::optional<FewestOptions> fewest_argument(const Arguments& arguments) {
  const std::uint64_t effort = effort_argument(arguments);
  arguments.require_for(flag::exact, flag::fewest);
  arguments.require_for(flag::exact, flag::vertex_guards);
  arguments.require_for(flag::time_limit, flag::exact);
  if (!arguments.has(flag::fewest)) return std::nullopt;
  if (arguments.has(flag::channels)) throw InputError("--fewest and --channels exclude each other");
  if (arguments.has(flag::exact) && !fewest::has_clp()) {
    throw InputError(
        "--exact needs Clp, and this program was built without it: install coinor-libclp-dev, and "
        "build again");
  }
  return FewestOptions{effort, arguments.has(flag::exact),
                       amount_argument(arguments, flag::time_limit, "number of seconds")};
}

void solve_for_fewest(const Gallery& gallery, SolveReport& report, const Stopwatch& since_start,
                      bool under_launcher) {
  const FewestOptions& options = report.fewest.value();
  const auto goes_on = [&] {
    return !stop_requested() &&
           (!options.time_limit || since_start.seconds() < *options.time_limit);
  };
  stop_on_signals();
  StatusLine line(under_launcher);
  const fewest::FineGallery fine(gallery);
  const fewest::Request request{report.vertex_guards, options.effort};
  const auto show_search = [&](std::size_t guards, double share) {
    if (line.is_due()) line.draw(share, counted(guards, "guard"));
    return goes_on();
  };
  fewest::Proof proof{points_of(fewest::search(gallery, fine, request, show_search))};
  if (line.is_due())
    line.draw(1, counted(proof.guards.size(), "guard") + "; proving a lower bound");
  proof.lower_bound = fewest::lower_bound(fine, request, proof.guards.size());

  if (options.exact && goes_on()) {
    GapLine gap(line);
    try {
      proof = fewest::prove(fine, proof, [&](const fewest::Proof& so_far) {
        gap.update(so_far, since_start.seconds());
        return goes_on();
      });
    } catch (const fewest::TooDense& error) {
      notify(fmt::format("--exact cannot take this polygon: {}", error.what()));
    }
  }
  report.guards = std::move(proof.guards);
  report.lower_bound = proof.lower_bound;
}

}  // namespace coopguard
