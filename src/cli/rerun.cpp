#include "cli/rerun.hpp"

#include "cli/algorithm_registry.hpp"
#include "cli/console.hpp"
#include "cli/tracing.hpp"
#include "guarding/solve.hpp"
#include "results/stored_options.hpp"
#include "results/trace_reader.hpp"

namespace coopguard {
namespace {

RunOptions options_of(const JsonValue& result, const PolygonFile& file) {
  const CatalogEntry* algorithm = find_registered(result.at("algorithm").text());
  if (algorithm == nullptr) result.at("algorithm").fail("there is no such algorithm");
  RunOptions options = options_in(result, file.frame);
  options.perception = algorithm->program->perception;
  options.sleep = true;
  try {
    options.parameters = Parameters(algorithm->program->parameters, options.parameters).settings();
  } catch (const std::invalid_argument& error) {
    result.at("options").at(option_info(&RunOptions::parameters).key).fail(error.what());
  }
  const JsonValue start = result.at("options").at(option_info(&RunOptions::start).key);
  if (!file.gallery.contains(options.start)) start.fail("it is outside the polygon");
  if (result.at("finished").text() != "true") options.max_rounds = result.at("rounds").count();
  return options;
}

}  // namespace

Scene scene_of_result(const JsonValue& result) {
  Scene scene{stored_polygon(result), ""};
  scene.title = title_of(scene.file, std::string(result.at("options").at("polygon").text()));
  const auto on_grid = [&](FileRing points) {
    for (RationalPoint& point : points) point = scene.file.frame.to_grid(point);
    return points;
  };
  for (const JsonValue& guard : result.at("guards").elements())
    scene.guards.push_back(guard.find("exact").value_or(guard).point());
  scene.guards = on_grid(std::move(scene.guards));
  if (const auto channels = result.find("channels")) {
    for (const JsonValue& channel : channels->elements())
      scene.channels.push_back(
          {.kind = {}, .piece = on_grid(channel.at("piece").points()), .cover = {}});
  }
  return scene;
}

bool is_centralized(const JsonValue& result) {
  return result.at("algorithm").text().starts_with("centralized");
}

std::string trace_of_result(const JsonValue& result, const Scene& scene) {
  std::string trace;
  LocalExchange exchange(find_registered_program);
  const RunOptions options = options_of(result, scene.file);
  TraceWriter writer =
      trace_writer(scene.file, scene.title, options, [&](std::string_view text) { trace += text; });
  const RunRecord record = emulate_traced(writer, scene.file.gallery, options, exchange);
  if (record.guards != scene.guards)
    notify(
        "the run was repeated in order to draw it, and ended with other guards than the result "
        "has");
  return trace;
}

std::vector<std::array<RationalPoint, 3>> triangles_of_result(const JsonValue& result,
                                                              const Scene& scene) {
  if (!is_centralized(result)) return read_trace(trace_of_result(result, scene)).scene.triangles;
  // The fewest guards follow from no triangles.
  if (result.at("options").find("fewest")) return {};
  const auto asked = [&](const char* option) {
    return result.at("options").at(option).text() == "true";
  };
  return solve(scene.file.gallery, channels_for(asked("channels"), asked("vertex_guards")))
      .triangles;
}

}  // namespace coopguard
