#include <utility>
#include <variant>

#include "library/reports.hpp"
#include "results/json_output.hpp"

namespace coopguard {

/// All that the result file is written from.
struct detail::ResultData {
  Floor floor;
  std::variant<RunReport, SolveReport> report;
};

RunResult result_of(const Floor& floor, RunReport report) {
  const Frame& frame = floor.data().frame;
  const RunRecord& record = report.record;
  RunResult result;
  result.guards = to_file(frame, record.guards);
  result.verdict = to_file(frame, report.verdict);
  if (report.unchanged) result.on_unchanged_floor = report.unchanged->verdict;
  result.guard_bound = report.guard_bound;
  result.lower_bound = report.lower_bound;
  result.finished = record.finished;
  result.algorithm = report.options.algorithm;
  result.agents = report.options.agents.value();
  result.rounds = record.total.rounds;
  result.broadcasts = record.total.broadcasts;
  result.distance = record.length(record.total.distance) * frame.cell().approximate_x();
  result.word_bits = record.word_bits;
  result.peak_state_bits = record.total.peak_state_bits;
  result.peak_light_bits = record.total.peak_light_bits;
  result.digest = record.digest;
  result.metrics = report.metrics;
  result.epochs = record.epochs;
  result.crashed = record.crashed;
  result.distinct_lights = record.distinct_lights;
  result.data = std::make_shared<detail::ResultData>(detail::ResultData{floor, std::move(report)});
  return result;
}

Result result_of(const Floor& floor, SolveReport report) {
  const Frame& frame = floor.data().frame;
  Result result{.guards = to_file(frame, report.guards),
                .verdict = to_file(frame, report.verdict),
                .guard_bound = report.guard_bound,
                .lower_bound = report.lower_bound,
                .finished = report.finished,
                .data = {}};
  if (report.unchanged) result.on_unchanged_floor = report.unchanged->verdict;
  result.data = std::make_shared<detail::ResultData>(detail::ResultData{floor, std::move(report)});
  return result;
}

std::string to_json(const Result& result) {
  if (!result.data) throw InputError("this result came from neither solve() nor run()");
  return std::visit(
      [&](const auto& report) { return result_json(result.data->floor.data(), report); },
      result.data->report);
}

}  // namespace coopguard
