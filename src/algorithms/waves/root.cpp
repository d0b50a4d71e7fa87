#include "algorithms/waves/root.hpp"

#include <stdexcept>
#include <utility>

namespace coopguard::waves {

namespace {

/// Enough to reach the shallowest demand, and to dash on from there.
Word moves_for(Word least_depth) { return 3 * least_depth + 4; }

Wave next_wave(const Root& root, Word patience) {
  if (root.moves >= patience * root.fleet) return {.moves_left = 2 * root.fleet, .undivided = true};
  const Demand& demand = root.keeper.findings->in_all;
  // The shallowest pairs get at least half of all weight.
  const std::uint64_t boost = (demand.pairs.value - 1) / demand.shallowest.value + 1;
  return {moves_for(demand.least_depth), demand.least_depth, {boost}};
}

void launch(Root& root, Word patience, const View& view, Action& action) {
  if (view.head_count() == 1) throw std::runtime_error("there are more vertices than agents");
  if (root.fleet == 0) root.fleet = view.head_count();
  const Wave wave = next_wave(root, patience);
  action.begin_phase("wave");
  action.show(Launch{root.keeper.seat.vertex, wave});
  root.moves += wave.moves_left;
  // Two rounds until the reserve has landed here as one crowd, two a move, and one for the last to
  // settle.
  root.wave = {2 + 2 * wave.moves_left + 1};
}

}  // namespace

void step(Root root, Word patience, State& state, const View& view, Action& action) {
  Keeper& keeper = root.keeper;
  if (root.has_surveyed) {
    // A round has passed since the last report, in which the last members came home.
    root.has_surveyed = false;
    if (std::exchange(keeper.survey, std::nullopt)->gathers) {
      action.begin_phase("channels");
      action.show(Muster{});
      state = {Chief{Chief::Stage::waiting, {keeper.seat.vertex, 1}}, keeper.holding(view)};
      return;
    }
    if (keeper.active) {
      launch(root, patience, view, action);
    } else {
      action.begin_phase("gather");
      keeper.begin_survey(true, action);
    }
  } else if (keeper.survey || root.wave.runs()) {
    root.has_surveyed = keeper.step(view, action);
  } else {
    action.begin_phase("survey");
    keeper.begin_survey(false, action);
  }
  state.role = root;
}

Attention attention_of(const Root& root) {
  Attention attention = root.keeper.attention();
  attention.senses.head_count = root.has_surveyed;
  if (root.has_surveyed || (!root.keeper.survey && !root.wave.runs()))
    attention.mode = Attention::Mode::awake;
  return attention;
}

}  // namespace coopguard::waves
