#include "algorithms/waves/waves.hpp"

#include <type_traits>
#include <variant>

#include "algorithms/phases/fleet/messages.hpp"
#include "algorithms/waves/crowd.hpp"
#include "algorithms/waves/root.hpp"

namespace coopguard::waves {

namespace {

void step(Keeper& keeper, State& state, const View& view, Action& action) {
  if (!keeper.step(view, action)) return;
  const Seat seat = keeper.seat;
  action.show(Report{seat.vertex, seat.parent, keeper.findings->in_all});
  if (keeper.survey->gathers) {
    // It goes up with the crowds on its vertex, when they see its report.
    state = {Chief{Chief::Stage::waiting, {seat.vertex, 1}}, keeper.holding(view)};
    return;
  }
  keeper.survey.reset();
  if (!keeper.active) keeper.findings.reset();
}

}  // namespace

void step(State& state, Word patience, const View& view, Action& action) {
  const auto step_as = [&]<class Kind>(Kind& role) {
    if constexpr (std::is_same_v<Kind, Root>) {
      step(role, patience, state, view, action);
    } else if constexpr (std::is_same_v<Kind, Reading>) {
      state.role = Walker::setting_out(view, action);
    } else if constexpr (std::is_same_v<Kind, Walker>) {
      if (role.step(view, action)) state.role = phases::Guarding{};
    } else if constexpr (!std::is_same_v<Kind, phases::Guarding>) {
      step(role, state, view, action);
    }
  };
  std::visit(step_as, state.role);
}

Attention attention(const State& state, Word id) {
  const Role& role = state.role;
  if (const auto* member = std::get_if<Member>(&role)) return attention_of(*member, state);
  if (const auto* chief = std::get_if<Chief>(&role)) return attention_of(*chief);
  if (const auto* keeper = std::get_if<Keeper>(&role)) return keeper->attention();
  if (const auto* root = std::get_if<Root>(&role)) return attention_of(*root);
  if (const auto* walker = std::get_if<Walker>(&role)) return walker->attention(id);
  if (std::holds_alternative<Starting>(role)) return {.senses = {LookLimits{}}};
  return {std::holds_alternative<Reading>(role) ? Attention::Mode::awake : Attention::Mode::halted};
}

Keys keys(const Message& message) { return phases::keys_of(message); }
std::optional<KeyRange> range(const Message& message) { return phases::range_of(message); }

}  // namespace coopguard::waves
