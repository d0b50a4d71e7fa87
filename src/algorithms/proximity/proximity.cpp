#include "algorithms/proximity/proximity.hpp"

#include "algorithms/phases/fleet/messages.hpp"

namespace coopguard::proximity {

void Agent::step(State& state, const View& view, Action& action) {
  phases::Membership& self = state.membership;
  if (!self.ordered()) {
    phases::order(self, view, action);
    if (self.leads())
      state.role.emplace<Explorer>().step = Explorer::Landing{view.lights().size() == 1};
  } else if (auto* explorer = std::get_if<Explorer>(&state.role)) {
    if (explorer->explore(view, action)) state.role = phases::Guarding{};
  } else if (auto* guard = std::get_if<Guard>(&state.role)) {
    action.follow(view, self.leader);
    if (guard->step(self.ordinal, view, action)) state.role = phases::Guarding{};
  }
}

Attention Agent::attention(const State& state, Word /*id*/) {
  if (!state.membership.ordered()) return {};
  if (const auto* explorer = std::get_if<Explorer>(&state.role)) return explorer->attention();
  if (const auto* guard = std::get_if<Guard>(&state.role))
    return guard->attention(state.membership);
  return {Attention::Mode::halted};
}

Keys Agent::keys(const Message& message) { return phases::keys_of(message); }

}  // namespace coopguard::proximity
