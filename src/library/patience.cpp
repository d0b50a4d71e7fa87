#include "library/patience.hpp"

#include <fmt/format.h>

#include "library/adversary_plan.hpp"
#include "library/caller.hpp"
#include "support/text.hpp"

namespace coopguard {

Patience::Patience(const RunPlan& plan, const Context& context) {
  if (plan.setup.max_rounds ||
      names_of(plan.setup.adversary.kinds(), plan.algorithm.tolerates).empty())
    return;
  RunSetup setup = plan.setup;
  setup.adversary = {};
  LocalExchange exchange(AlgorithmList(context).lookup());
  undisturbed_ = 0;
  const auto count = [&](const RunProgress& progress, const Snapshotter& /*snapshot*/) {
    undisturbed_ = progress.rounds + 1;
    return !stop_requested(context);
  };
  try {
    emulate_in(Engine::fast, plan.file.gallery, setup, exchange, {.on_progress = count});
  } catch (const std::runtime_error&) {
    return;  // It may need the adversary's starts, say. Its rounds so far are still a measure.
  }
}

void Patience::require(const RunProgress& progress) const {
  if (!undisturbed_ || progress.epochs <= 1000 + 10 * *undisturbed_) return;
  throw RunFailure(
      std::nullopt, {progress.rounds},
      fmt::format("no end in sight: it was given up after {}, and takes {} without the "
                  "adversary; with --max-rounds it goes on that far",
                  counted(progress.epochs, "epoch"), with_commas(*undisturbed_)));
}

}  // namespace coopguard
