#include "engine/round_recorder.hpp"

#include <algorithm>

namespace coopguard {
namespace {

/// The order in which agents are heard depends on the ranks; what the observer is told must not.
template <class Item, class Index>
void put_in_order(std::vector<Item>& items, Index index) {
  if (!std::ranges::is_sorted(items, {}, index)) std::ranges::stable_sort(items, {}, index);
}

}  // namespace

void RoundRecorder::note_stepped(std::span<const AgentIndex> agents) {
  if (!on_round_) return;
  for (const AgentIndex agent : agents) round_.convoys.emplace_back(agent, RoundRecord::no_convoy);
}

void RoundRecorder::note_state(AgentIndex agent, std::size_t bits) {
  if (on_round_) states_.add({agent, bits});
}

void RoundRecorder::note_move(const Move& move) {
  if (on_round_) (move.is_convoy ? convoy_moves_ : moves_).add({move.who, move.to});
}

void RoundRecorder::note(AgentIndex agent, Annotation annotation) {
  notes_.add({agent, std::move(annotation)});
}

void RoundRecorder::close_round(std::uint64_t number, std::string_view phase, const World& world,
                                const Lights& lights) {
  const auto agent_of = [](const auto& pair) { return pair.first; };
  put_in_order(notes_.all(), agent_of);
  for (auto& [agent, annotation] : notes_.all()) {
    if (annotation.topic == topics::channel) channels_.push_back(annotation);
    if (on_round_) round_.notes.push_back(std::move(annotation));
  }
  notes_.clear();
  if (!on_round_) return;

  round_.moves.swap(moves_.all());
  round_.convoy_moves.swap(convoy_moves_.all());
  round_.states.swap(states_.all());
  round_.watched.swap(watched_.all());
  put_in_order(round_.watched, agent_of);
  put_in_order(round_.moves, &RoundRecord::Step::who);
  put_in_order(round_.convoy_moves, &RoundRecord::Step::who);
  put_in_order(round_.convoys, agent_of);
  put_in_order(round_.states, agent_of);
  round_.number = number;
  round_.phase = number == 0 ? "" : phase;
  for (auto& [agent, convoy] : round_.convoys) convoy = world.convoy_of(agent);
  for (const ActiveLight& light : lights.in_order_of_id())
    round_.lights.emplace_back(light.owner, light.message);
  on_round_(round_);
  const auto clear = [](auto&... lists) { (lists.clear(), ...); };
  clear(round_.moves, round_.convoy_moves, round_.convoys, round_.lights, round_.states,
        round_.notes, round_.watched);
}

}  // namespace coopguard
