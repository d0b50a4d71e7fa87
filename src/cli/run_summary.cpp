#include "cli/run_summary.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/console.hpp"
#include "cli/verdict_summary.hpp"
#include "library/adversary_plan.hpp"

namespace coopguard {
namespace {

std::string by_phase(const RunRecord& record, std::uint64_t Counts::*count) {
  std::string list;
  for (const PhaseCounts& phase : record.phases) {
    list += fmt::format("{}{} {}", list.empty() ? "" : ", ", phase.name, with_commas(phase.*count));
  }
  return list;
}

void print_adversary(const RunReport& report) {
  if (report.adversaries == Adversaries{}) return;
  const RunOptions& options = report.options;
  print_row("adversary",
            fmt::format("{}; {}", names_of(report.adversaries),
                        options.schedule.empty() ? fmt::format("seed {}", options.adversary_seed)
                                                 : "from " + options.schedule));
  constexpr std::size_t most_listed = 12;
  const std::span<const Word> crashed = report.record.crashed;
  if (!crashed.empty())
    print_count("crashed", with_commas(crashed.size()),
                fmt::format("ID {}{}",
                            fmt::join(crashed.first(std::min(crashed.size(), most_listed)), ", "),
                            crashed.size() > most_listed ? " and more" : ""));
}

void print_guards(const CatalogEntry& algorithm, const RunReport& report) {
  const std::size_t guards = report.record.guards.size();
  if (!report.record.finished)
    return print_row("stopped",
                     fmt::format("the agents are on {}, and {} guards", counted(guards, "point"),
                                 report.verdict.verified() ? "are already" : "are not yet"));
  if (report.lower_bound) return print_fewest(guards, *report.lower_bound, false);
  print_count("guards", with_commas(guards), "at most " + with_commas(report.guard_bound));
  if (!is_built_in(algorithm) || guards == 1 || report.adversaries != Adversaries{}) return;
  print_row("", fmt::format("the theorem's, not the fewest: for fewer, add {}--fewest",
                            algorithm.program->parameters.empty() ? "--algorithm leader " : ""));
}

}  // namespace

void print_summary(const PolygonFile& file, const CatalogEntry& algorithm,
                   const RunReport& report) {
  const RunRecord& record = report.record;
  const auto triangles = static_cast<double>(triangle_count(file.gallery.polygon()));
  const auto print_total = [&](std::string_view label, std::uint64_t Counts::*count,
                               std::string_view bound) {
    const std::uint64_t total = record.total.*count;
    print_count(label, with_commas(total),
                fmt::format("{}: {:.1f} a triangle ({})", bound,
                            static_cast<double>(total) / triangles, by_phase(record, count)));
  };
  const auto print_bits = [&](std::string_view label, std::size_t peak, std::size_t budget,
                              std::string_view whose = "") {
    const std::size_t words = (budget + record.word_bits - 1) / record.word_bits;
    print_count(label, counted(peak, "bit"),
                fmt::format("{}at most {} bits, which fit in {} words of {}", whose,
                            with_commas(budget), words, record.word_bits));
  };

  print_polygon(file.path, file.gallery.polygon());
  print_row("algorithm",
            fmt::format("{} ({}), {} perception: {} on {}{}", algorithm.name, algorithm.source,
                        name_of(*report.options.perception),
                        counted(*report.options.agents, "agent"), counted(report.ranks, "rank"),
                        report.options.threads > 1U
                            ? fmt::format(" of {} threads", *report.options.threads)
                            : ""));
  if (report.options.engine == Engine::reference) print_row("engine", "reference");
  print_adversary(report);
  print_guards(algorithm, report);
  print_channels(report.channels);
  if (const auto& metrics = report.metrics) {
    print_row("on the way",
              fmt::format("{}, and apart in {}",
                          metrics->first_guarded
                              ? "first guards after round " + with_commas(*metrics->first_guarded)
                              : "never guards",
                          counted(metrics->rounds_disconnected, "round")));
  }
  if (report.adversaries == Adversaries{}) {
    print_total("rounds", &Counts::rounds, algorithm.round_bound);
  } else {
    print_count("rounds", with_commas(record.total.rounds),
                "in " + counted(record.epochs, "epoch"));
  }
  print_total("broadcasts", &Counts::broadcasts, algorithm.broadcast_bound);
  print_bits("state", record.total.peak_state_bits,
             algorithm.program->state_budget(record.word_bits),
             algorithm.program->keeps_notebook ? "O(n log n) for the leader; for the others " : "");
  print_bits("light", record.total.peak_light_bits,
             light_bits(record.word_bits, algorithm.program->message_budget(record.word_bits)));
  if (record.distinct_lights &&
      (algorithm.program->lights_stay || report.adversaries != Adversaries{}))
    print_count("", with_commas(*record.distinct_lights),
                "different lights, apart from their owners' IDs");
  print_count("distance",
              fmt::format("{:.6g}",
                          record.length(record.total.distance) * file.frame.cell().approximate_x()),
              "by all agents together");
  print_row("digest", fmt::format("{:016x}", record.digest));
  print_row("time", fmt::format("{:.2f} s", report.seconds.total));
  if (record.finished) print_verdict(file.frame, record.guards, report.verdict, report.unchanged);
}

}  // namespace coopguard
