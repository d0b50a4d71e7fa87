#include "library/tracing.hpp"
#include "library/adversary_plan.hpp"

#include <filesystem>

namespace coopguard {

TraceWriter trace_writer(const RunPlan& plan, const std::string& title, TraceWriter::Sink sink,
                         bool continues) {
  const Fleet fleet = plan.setup.fleet_in(plan.file.gallery.polygon());
  return TraceWriter(std::move(sink), plan.algorithm.program->kind_of, plan.file,
                     {.title = title,
                      .algorithm = plan.setup.algorithm,
                      .perception = std::string(name_of(plan.setup.perception)),
                      .round_bound = std::string(plan.algorithm.round_bound),
                      .broadcast_bound = std::string(plan.algorithm.broadcast_bound),
                      .guard_bound = plan.guard_bound(),
                      .word_bits = fleet.word_bits,
                      .ids = fleet.ids,
                      .start = plan.setup.start,
                      .lights_last = plan.setup.lights_outlast_a_round(),
                      .adversaries = names_of(plan.setup.adversary.kinds())},
                     continues);
}

RunRecord emulate_traced(TraceWriter& writer, const RunPlan& plan, Exchange& exchange,
                         Observers observers, Buffer snapshot) {
  observers.on_round = [&, also = observers.on_round](const RoundRecord& round) {
    writer.add(round);
    if (also) also(round);
  };
  try {
    RunRecord record = plan.emulate(exchange, observers, std::move(snapshot));
    writer.close(record);
    return record;
  } catch (const RunFailure& failure) {
    writer.fail(failure.place(), failure.what());
    throw;
  }
}

std::string title_of(const PolygonFile& file, const std::string& path) {
  const std::string name = file.listings.empty() ? "" : file.listings[file.selected].name;
  return std::filesystem::path(path).filename().string() + (name.empty() ? "" : ": " + name);
}

}  // namespace coopguard
