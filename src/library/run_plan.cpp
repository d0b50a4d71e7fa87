#include "library/run_plan.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "algorithms/phases/deploy/choose_posts.hpp"
#include "engine/emulate.hpp"
#include "library/adversary_plan.hpp"
#include "library/floor_data.hpp"
#include "model/settings.hpp"
#include "options/option.hpp"
#include "reference/emulate.hpp"
#include "support/long_step.hpp"
#include "support/text.hpp"

namespace coopguard {

namespace {

std::size_t fleet_size(const AdversaryPlan& adversary, const CatalogEntry& algorithm,
                       const Polygon& polygon, std::size_t least, bool fewest) {
  const std::size_t needed = algorithm.default_agents(polygon);
  if (needed == 0 || needed > max_agents)
    throw InputError(fmt::format("{} asks for {} agents, and a run has from 1 to {}",
                                 algorithm.name, needed, max_agents));
  const std::optional<std::size_t> asked = adversary.options().agents;
  if (!asked) return std::max(adversary.agents_for(needed), least);
  if (*asked < needed && !(fewest && algorithm.explores_alone)) {
    throw InputError(fmt::format("--agents: {} is too few; {} needs {} for {} and {}", *asked,
                                 algorithm.name, needed,
                                 counted(vertex_count(polygon), "vertex", "vertices"),
                                 counted(hole_count(polygon), "hole")));
  }
  return *asked;
}

std::vector<Word> watched_ids(const Watch& watch, const Fleet& fleet) {
  std::vector<Word> ids = watch.all ? fleet.ids : watch.ids;
  for (const Word id : watch.ids) fleet.index_of(id, "--watch");
  std::ranges::sort(ids);
  return ids;
}

}  // namespace

RunPlan RunPlan::of(const PolygonFile& file, const AlgorithmList& algorithms,
                    const RunOptions& given, const Context& context, std::size_t least_agents) {
  require_valid(given);
  const AdversaryPlan adversary(file, given, context);
  const RunOptions& options = adversary.options();
  const Polygon& polygon = file.gallery.polygon();
  const CatalogEntry& algorithm = algorithms.chosen_by(options);
  const Parameters parameters = algorithms.parameters_in(options);
  const bool fewest = phases::search_in(parameters).has_value();
  RunSetup setup{.algorithm = std::string(algorithm.name),
                 .start = options.start ? point_in(file, *options.start, "--start", context)
                                        : polygon.outer().front(),
                 .agents = fleet_size(adversary, algorithm, polygon, least_agents, fewest),
                 .id_seed = options.id_seed,
                 .sleep = options.sleep,
                 .max_rounds = options.max_rounds,

                 .seed = options.seed,
                 .parameters = {parameters.values().begin(), parameters.values().end()}};
  setup.suit(*algorithm.program);
  adversary.apply_to(setup);
  if (algorithm.program->lights_count_down && setup.lights_outlast_a_round())
    throw InputError(
        fmt::format("a light of {} can hold a Countdown, which has no meaning unless all agents "
                    "count the same rounds and lights last for one",
                    algorithm.name));
  if (options.watch.all || !options.watch.ids.empty())
    setup.watched = watched_ids(options.watch, setup.fleet_in(polygon));

  RunOptions worked_out = options;
  worked_out.algorithm = setup.algorithm;
  worked_out.perception = setup.perception;
  worked_out.start = file.frame.to_file(setup.start);
  worked_out.agents = setup.agents;
  if (setup.needs_the_reference()) worked_out.engine = Engine::reference;
  worked_out.parameters = split_settings(parameters.settings());
  return {file, algorithm, parameters, std::move(worked_out), std::move(setup)};
}

std::size_t RunPlan::guard_bound() const { return algorithm.guard_bound(file.gallery.polygon()); }

RunRecord RunPlan::emulate(Exchange& exchange, const Observers& observers, Buffer snapshot) const {
  if (!phases::search_in(parameters))
    return emulate_in(options.engine, file.gallery, setup, exchange, observers,
                      std::move(snapshot));
  RunSetup shorter = setup;
  try {
    return emulate_in(options.engine, file.gallery, setup, exchange, observers, snapshot);
  } catch (const StepAbandoned& step) {
    shorter.max_rounds = step.round - 1;
  }
  return emulate_in(options.engine, file.gallery, shorter, exchange, {.on_end = observers.on_end},
                    std::move(snapshot));
}

RunRecord emulate_in(Engine engine, const Gallery& gallery, const RunSetup& setup,
                     Exchange& exchange, const Observers& observers, Buffer snapshot) {
  return engine == Engine::fast && !setup.needs_the_reference()
             ? emulate(gallery, setup, exchange, observers, std::move(snapshot))
             : reference::emulate(gallery, setup, exchange, observers, std::move(snapshot));
}

}  // namespace coopguard
