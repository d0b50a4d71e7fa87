#include "emulation/failures.hpp"
#include "support/long_step.hpp"

#include <fmt/format.h>

namespace coopguard {

namespace {

std::string_view name_of(Rule rule) {
  switch (rule) {
    case Rule::bounded_state:
      return "bounded state";
    case Rule::lights:
      return "lights";
    case Rule::moves:
      return "moves";
    case Rule::perception:
      return "perception";
    case Rule::proximity:
      return "proximity";
    case Rule::coins:
      return "coins";
  }
  return "unknown";
}

}  // namespace

AgentFailure AgentFailure::second_notebook() {
  return {Rule::bounded_state, "it wrote in a notebook, as only one agent may"};
}

AgentFailure AgentFailure::asks_for_coordinates() {
  return {Rule::proximity, "it asked for coordinates"};
}

AgentFailure AgentFailure::moves_out_of_view() {
  return {Rule::moves, "it moved to something that is not in its view"};
}

AgentFailure AgentFailure::moves_out_of_sight(const RationalPoint& from, const RationalPoint& to) {
  return {Rule::moves,
          fmt::format("it moved from grid point ({}, {}) to ({}, {}), which it does not see",
                      from.approximate_x(), from.approximate_y(), to.approximate_x(),
                      to.approximate_y())};
}

AgentFailure AgentFailure::moves_too_finely(std::size_t bits, unsigned word_bits) {
  return {
      Rule::bounded_state,
      fmt::format("it moved to a point of {} bits, and a position has at most {} words of {} bits",
                  bits, max_words, word_bits)};
}

void AgentFailure::raise(Word id, std::uint64_t round) const {
  if (is_abandoned) throw StepAbandoned(round);
  if (agents_needed > 0) throw TooFewAgents(agents_needed);
  const std::string who = fmt::format("agent {} in round {}", id, round);
  if (!rule)
    throw RunFailure(rule, {round, id}, fmt::format("the algorithm failed: {}: {}", who, what));
  throw RunFailure(rule, {round, id},
                   fmt::format("model violation: {} broke rule {} ({}): {}", who,
                               static_cast<int>(*rule), name_of(*rule), what));
}

void require_progress(const RunProgress& progress) {
  if (!progress.period) return;
  throw RunFailure(
      std::nullopt, {progress.rounds},
      fmt::format("no progress after round {}, in phase \"{}\": not all agents have halted, and {}",
                  progress.rounds, progress.phase,
                  progress.period == 1U
                      ? "nothing changes any more"
                      : fmt::format("they repeat themselves every {} rounds", *progress.period)));
}

}  // namespace coopguard
