#include "algorithms/phases/deploy/survey_and_guard.hpp"

#include <vector>

#include "algorithms/phases/fleet/expected.hpp"
#include "geometry/rings.hpp"

namespace coopguard::phases {
namespace {

using SurveyMessage = SurveyAndGuard::Message;

template <Construction Of>
Plan plan_from(std::span<const Light<SurveyMessage>> lights, const Parameters& parameters) {
  std::vector<Wall> walls;
  for (const TrapezoidVertex& vertex : surveyed<TrapezoidVertex>(lights))
    walls.push_back({vertex.point, vertex.ahead});
  expect(!walls.empty(), "survey");
  return make_plan(chain_walls(std::move(walls)), lights.front().position, parameters, Of);
}

Posting choose_post(Construction construction, const Membership& self,
                    const View<SurveyMessage>& view, Action<SurveyMessage>& action) {
  const std::shared_ptr<const Plan> plan =
      view.from_lights(construction == Construction::fans ? &plan_from<Construction::fans>
                                                          : &plan_from<Construction::channels>);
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

void SurveyAndGuard::step_toward(Construction construction, State& state,
                                 const View<SurveyMessage>& view, Action<SurveyMessage>& action) {
  Membership& self = state.membership;
  if (auto* posting = std::get_if<Posting>(&state.stage))
    return take_posts(self, *posting, view, action);

  auto* search = std::get_if<VertexSearch>(&state.stage);
  if (search == nullptr) {
    state.stage = choose_post(construction, self, view, action);
  } else if (!self.ordered()) {
    order(self, view, action);
    if (self.leads()) search->explorer.emplace();
  } else {
    if (search->step(self, view, action)) {
      action.begin_phase(construction == Construction::fans ? "fans" : "channels");
      action.show(Survey{});
    }
    if (message_from<Survey>(self.leader, view) != nullptr) state.stage = Reading{};
  }
}

Attention SurveyAndGuard::attention(const State& state, Word /*id*/) {
  const Membership& self = state.membership;
  if (const auto* posting = std::get_if<Posting>(&state.stage)) return attention_of(*posting, self);
  const auto* search = std::get_if<VertexSearch>(&state.stage);
  return search == nullptr ? Attention{} : search->attention(self);
}

Keys SurveyAndGuard::keys(const Message& message) { return keys_of(message); }

}  // namespace coopguard::phases
