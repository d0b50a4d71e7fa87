#include "cli/tracing.hpp"

#include <filesystem>

#include "cli/algorithm_registry.hpp"
#include "engine/fleet.hpp"

namespace coopguard {

TraceWriter trace_writer(const PolygonFile& file, const std::string& path,
                         const RunOptions& options, TraceWriter::Sink sink, bool continues) {
  const CatalogEntry& algorithm = *find_registered(options.algorithm);
  const Polygon& polygon = file.gallery.polygon();
  const Fleet fleet(polygon, options.agents, options.id_seed, options.perception);
  return TraceWriter(
      std::move(sink), algorithm.program->kind_of, file,
      {title_of(file, path), options.algorithm, std::string(name_of(options.perception)),
       std::string(algorithm.round_bound), std::string(algorithm.broadcast_bound),
       algorithm.guard_bound(vertex_count(polygon), hole_count(polygon)), fleet.word_bits,
       fleet.ids, options.start},
      continues);
}

RunRecord emulate_traced(TraceWriter& writer, const Gallery& gallery, const RunOptions& options,
                         Exchange& exchange, Observers observers, Buffer snapshot) {
  observers.on_round = [&](const RoundRecord& round) { writer.add(round); };
  try {
    RunRecord record =
        emulate(gallery, options, exchange, std::move(observers), std::move(snapshot));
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
