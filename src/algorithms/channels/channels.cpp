#include "algorithms/channels/channels.hpp"

#include <vector>

#include "geometry/rings.hpp"

namespace coopguard::channels {
namespace {

using namespace phases;
using Message = Agent::Message;

/// Returns whether the holders are showing their vertices.
bool discover(const Membership& self, VertexSearch& search, const View<Message>& view,
              Action<Message>& action) {
  if (search.step(self, view, action)) {
    action.begin_phase("channels");
    action.show(Survey{});
  }
  return message_from<Survey>(self.leader, view) != nullptr;
}

Plan plan_from(std::span<const Light<Message>> lights, const Parameters& parameters) {
  std::vector<Wall> walls;
  for (const TrapezoidVertex& vertex : surveyed<TrapezoidVertex>(lights))
    walls.push_back({vertex.point, vertex.ahead});
  return make_plan(chain_walls(std::move(walls)), lights.front().position, parameters);
}

Posting choose_post(const Membership& self, const View<Message>& view, Action<Message>& action) {
  const std::shared_ptr<const Plan> plan = view.from_lights(plan_from);
  Posting posting = Escorted{};
  if (self.ordinal < plan->entries.size())
    posting = Escorted{plan->assignment(self.ordinal, view.word_bits())};
  if (self.leads()) {
    plan->workings.tell(action);
    begin_taking_posts(posting, action);
  }
  return posting;
}

}  // namespace

void Agent::step(State& state, const View<Message>& view, Action<Message>& action) {
  Membership& self = state.membership;
  if (auto* posting = std::get_if<Posting>(&state.stage))
    return take_posts(self, *posting, view, action);

  auto* search = std::get_if<VertexSearch>(&state.stage);
  if (search == nullptr) {
    state.stage = choose_post(self, view, action);
  } else if (!self.ordered()) {
    order(self, view, action);
    if (self.leads()) search->explorer.emplace();
  } else if (discover(self, *search, view, action)) {
    state.stage = phases::Reading{};
  }
}

Attention Agent::attention(const State& state, Word /*id*/) {
  const Membership& self = state.membership;
  if (const auto* posting = std::get_if<Posting>(&state.stage)) return attention_of(*posting, self);
  const auto* search = std::get_if<VertexSearch>(&state.stage);
  return search == nullptr ? Attention{} : search->attention(self);
}

Keys Agent::keys(const Message& message) { return keys_of(message); }

}  // namespace coopguard::channels
