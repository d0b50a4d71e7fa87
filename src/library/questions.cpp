// The calls that place no guards.

#include "algorithms/phases/deploy/choose_posts.hpp"
#include "geometry/visibility/depth.hpp"
#include "library/caller.hpp"
#include "library/judging.hpp"
#include "library/reports.hpp"
#include "library/run_plan.hpp"
#include "options/option.hpp"
#include "support/parallel.hpp"
#include "world/perception/perspective.hpp"

namespace coopguard {

namespace {

VerifyReport verify_guards(const PolygonFile& file, std::span<const RationalPoint> guards,
                           const VerifyOptions& options, const Context& context,
                           bool on_the_unchanged_floor_too) {
  require_valid(options);
  const parallel::Team team(threads_for(options.threads));
  VerifyReport report{.guards = to_grid(file.frame, guards)};
  std::optional<devices::Requirements> asked;
  if (has_requirements(options))
    report.guards = with_fixed(std::move(report.guards),
                               asked.emplace(requirements_of(file, options, context)));
  report.verdict = judge(file, report.guards, asked);
  if (on_the_unchanged_floor_too) report.unchanged = judge_unchanged(file, report.guards, asked);
  return report;
}

}  // namespace

VerifyReport report_of_verify(const Floor& floor, std::span<const RationalPoint> guards,
                              const VerifyOptions& options, const Context& context) {
  return verify_guards(floor.data(), guards, options, context, true);
}

Verdict verify(const Floor& floor, std::span<const RationalPoint> guards,
               const VerifyOptions& options) {
  return to_file(floor.data().frame,
                 verify_guards(floor.data(), guards, options, {}, false).verdict);
}

LookResult look(const Floor& floor, const RationalPoint& from, const LookOptions& options,
                const Context& context) {
  const PolygonFile& file = floor.data();
  const RationalPoint eye = point_in(file, from, "--from", context);
  const Look seen = file.gallery.look(eye);
  LookResult result{.from = file.frame.to_file(eye),
                    .at_vertex = seen.own_walls && seen.own_walls->at_vertex};
  if (options.perception == Perception::proximity) {
    result.panorama = Perspective(eye, seen, std::nullopt).panorama({});
    return result;
  }
  for (const SeenVertex& vertex : seen.vertices)
    result.vertices.push_back(file.frame.to_file(vertex.point));
  result.visibility_polygon = file.gallery.visibility_polygon(eye);
  for (Corner& corner : result.visibility_polygon) corner.point = file.frame.to_file(corner.point);
  return result;
}

Inspection inspect(const Floor& floor, const RunOptions& options, bool with_depth,
                   const Context& context) {
  const AlgorithmList algorithms(context);
  RunOptions asked = options;
  // It may have served only to choose the polygon.
  if (!with_depth) asked.start.reset();
  const RunPlan plan = RunPlan::of(floor.data(), algorithms, asked, context);
  Inspection found{.algorithm = plan.setup.algorithm,
                   .agents = plan.setup.agents,
                   .guard_bound = plan.guard_bound(),
                   .depth = {}};
  // For an algorithm that needs only its guards, run the search that its agents would run.
  if (plan.algorithm.explores_alone && phases::search_in(plan.parameters))
    found.agents = phases::choose_posts(plan.file.gallery, plan.parameters).posts.size();
  if (with_depth) found.depth = depth_from(plan.file.gallery, plan.setup.start);
  return found;
}

}  // namespace coopguard
