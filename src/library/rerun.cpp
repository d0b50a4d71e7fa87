#include "library/rerun.hpp"

#include <filesystem>
#include "formats/numbers.hpp"
#include "guarding/solve.hpp"
#include "library/caller.hpp"
#include "library/construction.hpp"
#include "library/floor_data.hpp"
#include "library/judging.hpp"
#include "library/tracing.hpp"
#include "results/stored_options.hpp"

namespace coopguard {
namespace {

RunOptions options_to_repeat(const JsonValue& result, const PolygonFile& file,
                             const AlgorithmList& algorithms) {
  if (algorithms.find(result.at("algorithm").text()) == nullptr)
    result.at("algorithm").fail("there is no such algorithm");
  auto options = options_in<RunOptions>(result);
  options.engine = Engine::fast;
  options.sleep = true;
  const JsonValue start = result.at("options").at("start");
  if (!file.gallery.contains(file.frame.to_grid(start.point())))
    start.fail("it is outside the polygon");
  if (result.at("finished").text() != "true") options.max_rounds = result.at("rounds").count();
  return options;
}

/// Has `emulate` repeat the run, and tells the user if it comes out otherwise.
template <class Emulate>
void repeat(const JsonValue& result, const Scene& scene, const Context& context, Emulate emulate) {
  const AlgorithmList algorithms(context);
  LocalExchange exchange(algorithms.lookup());
  const RunPlan plan =
      RunPlan::of(scene.file, algorithms, options_to_repeat(result, scene.file, algorithms));
  if (emulate(plan, exchange).guards != scene.guards)
    notify(context,
           "the run was repeated in order to draw it, and ended with other guards than the result "
           "has");
}

std::vector<std::array<RationalPoint, 3>> triangles_of_run(const JsonValue& result,
                                                           const Scene& scene,
                                                           const Context& context) {
  std::vector<std::array<RationalPoint, 3>> triangles;
  const auto keep_triangles = [&](const RoundRecord& round) {
    for (const Annotation& note : round.notes) {
      if (note.topic == topics::triangle && note.points.size() == 3)
        triangles.push_back({note.points[0], note.points[1], note.points[2]});
    }
  };
  repeat(result, scene, context, [&](const RunPlan& plan, Exchange& exchange) {
    return plan.emulate(exchange, {.on_round = keep_triangles}, {});
  });
  return triangles;
}

}  // namespace

Scene scene_of_result(const JsonValue& result) {
  Scene scene{stored_polygon(result), ""};
  scene.title = title_of(scene.file, std::string(result.at("options").at("polygon").text()));
  const auto on_grid = [&](const FileRing& points) { return to_grid(scene.file.frame, points); };
  for (const JsonValue& guard : result.at("guards").elements())
    scene.guards.push_back(guard.find("exact").value_or(guard).point());
  scene.guards = on_grid(scene.guards);
  if (const auto channels = result.find("channels")) {
    for (const JsonValue& channel : channels->elements())
      scene.channels.push_back(
          {.kind = {}, .piece = on_grid(channel.at("piece").points()), .cover = {}});
  }
  if (!is_of_devices(result)) return scene;
  scene.file.options = options_in<ReadOptions>(result);
  const auto options = options_in<SolveOptions>(result);
  VerifyOptions asked = requirements_in(options);
  if (std::error_code ignored; !std::filesystem::is_regular_file(asked.forbid, ignored))
    asked.forbid.clear();
  scene.asked = requirements_of(scene.file, asked);
  scene.asked->budget = options.budget;
  if (const auto yields = result.find("yields")) {
    for (const JsonValue& yield : yields->elements())
      scene.yields.push_back(
          {yield.at("guards").count(), parse_amount(yield.at("share").text(), "share")});
  }
  return scene;
}

bool is_centralized(const JsonValue& result) {
  return result.at("algorithm").text().starts_with("centralized");
}

std::string trace_of_result(const JsonValue& result, const Scene& scene, const Context& context) {
  std::string trace;
  repeat(result, scene, context, [&](const RunPlan& plan, Exchange& exchange) {
    TraceWriter writer =
        trace_writer(plan, scene.title, [&](std::string_view text) { trace += text; });
    return emulate_traced(writer, plan, exchange);
  });
  return trace;
}

std::vector<std::array<RationalPoint, 3>> triangles_of_result(const JsonValue& result,
                                                              const Scene& scene,
                                                              const Context& context) {
  if (!is_centralized(result)) return triangles_of_run(result, scene, context);
  const auto options = options_in<SolveOptions>(result);
  // The fewest guards follow from no triangles.
  if (options.fewest) return {};
  return solve(scene.file.gallery, construction_of(options)).triangles;
}

}  // namespace coopguard
