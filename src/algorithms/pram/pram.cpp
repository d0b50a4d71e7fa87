#include "algorithms/pram/pram.hpp"

#include <algorithm>

namespace coopguard::pram {
namespace {

using Message = Agent::Message;
using phases::TrapezoidVertex;

/// Vertex i is in the slot where row i is to be, so no word need change hands.
Agent::Machine load(const phases::NodeShard<TrapezoidVertex>& shard, Word ordinal,
                    Word processors) {
  static_assert(std::is_same_v<phases::NodeShard<TrapezoidVertex>::Blocks, Blocks>);
  Agent::Machine machine = Agent::Machine::of(ordinal, processors);
  for (std::size_t slot = 0; slot < Blocks::slots; ++slot) {
    const auto& record = shard.slots[slot];
    if (!record) continue;
    std::array<Word, 3> neighbours{};
    for (std::size_t side = 0; side < 3; ++side)
      neighbours[side] = record->branches[side].beyond.value_or(record->parent);
    machine.rows.slots[slot] = mountains::input_row(record->node, neighbours);
  }
  return machine;
}

void discover(Agent::State& state, const View<Message>& view, Action<Message>& action) {
  const phases::Membership& self = state.guarding.membership;
  auto& search = std::get<phases::VertexSearch>(state.stage);
  if (const std::optional<Word> vertices = search.step(self, view, action)) {
    // There are fewer triangles than either of these, and no more vertices.
    action.begin_phase("triangulate");
    action.show(Boot{std::min(2 * *vertices, Blocks::capacity(state.agents))});
  }
  const auto* boot = phases::message_from<Boot>(self.leader, view);
  if (boot == nullptr) return;
  if (self.ordinal <= Blocks::ordinal_of(boot->processors - 1)) {
    state.stage = load(search.shard, self.ordinal, boot->processors);
  } else {
    state.stage = Unlinked{};
  }
}

void triangulate(Agent::State& state, const View<Message>& view, Action<Message>& action) {
  const phases::Membership& self = state.guarding.membership;
  auto& machine = std::get<Agent::Machine>(state.stage);
  if (!machine.run(mountains::code(), self.ordinal, view, action)) return;
  Unlinked output;
  for (std::size_t slot = 0; slot < Blocks::slots; ++slot) {
    if (const auto& row = machine.rows.slots[slot])
      output.facets[slot] = mountains::output_of(*row);
  }
  state.stage = output;
  if (self.leads()) state.guarding.explorer.emplace();
}

}  // namespace

void Agent::step(State& state, const View<Message>& view, Action<Message>& action) {
  phases::Membership& self = state.guarding.membership;
  if (!self.ordered()) {
    phases::order(self, view, action);
    state.agents = view.light_count();
    if (self.leads()) std::get<phases::VertexSearch>(state.stage).explorer.emplace();
  } else if (auto* unlinked = std::get_if<Unlinked>(&state.stage)) {
    Guarding::step(state.guarding, view, action);
    const auto* lookup = phases::message_from<Lookup>(self.leader, view);
    if (const std::optional<Beyond> beyond =
            lookup == nullptr ? std::nullopt : unlinked->take(lookup->door))
      action.show(*beyond);
  } else if (std::holds_alternative<Machine>(state.stage)) {
    triangulate(state, view, action);
  } else {
    discover(state, view, action);
  }
}

Attention Agent::attention(const State& state, Word id) {
  if (const auto* search = std::get_if<phases::VertexSearch>(&state.stage))
    return search->attention(state.guarding.membership);
  if (const auto* machine = std::get_if<Machine>(&state.stage))
    return machine->attention(state.guarding.membership.ordinal);
  Attention attention = Guarding::attention(state.guarding, id);
  if (attention.mode == Attention::Mode::asleep)
    std::get<Unlinked>(state.stage).listen(attention.wake_on);
  return attention;
}

Keys Agent::keys(const Message& message) { return phases::keys_of(message); }

}  // namespace coopguard::pram
