#include "algorithms/leader/leader.hpp"

#include <algorithm>

#include "algorithms/leader/vertex_map.hpp"
#include "algorithms/phases/fleet/expected.hpp"
#include "algorithms/phases/fleet/messages.hpp"

namespace coopguard::leader {
namespace {

using Message = Agent::Message;
using phases::Assignment;

template <class Visitor>
void for_each_word(Assignment& assignment, Visitor visit) {
  std::ranges::for_each(assignment.post.x, visit);
  std::ranges::for_each(assignment.post.y, visit);
  std::ranges::for_each(assignment.post.w, visit);
  for (Word* link : {&assignment.parent, &assignment.first_child, &assignment.next_sibling})
    visit(*link);
}

constexpr std::size_t assignment_words = sizeof(Assignment) / sizeof(Word);

/// Goes on to a vertex that it has not visited, or else back. Returns whether the map is whole.
bool map(Agent::Mapping& mapping, const View<Message>& view, Action<Message>& action) {
  VertexMap visited(action.notebook());
  const Point here = view.position().floor();
  const Look& look = view.look();
  if (!visited.find(here)) {
    const Point ahead = phases::expected(look.own_walls, "wall under it").ahead;
    phases::expect(ahead != here, "vertex under it");
    visited.insert({here, ahead, mapping.came_from});
    action.annotate({topics::wall, {here, ahead}});
  }
  mapping.came_from = here;

  const auto unvisited = std::ranges::find_if(
      look.vertices, [&](const SeenVertex& seen) { return !visited.find(seen.point); });
  const Point next =
      unvisited != look.vertices.end() ? unvisited->point : visited.find(here)->parent;
  action.move_to(next);
  return next == here;
}

/// Replaces the map by the assignments, in order of ordinal.
void plan(const View<Message>& view, Action<Message>& action) {
  Notebook& notebook = action.notebook();
  const phases::Plan plan =
      phases::make_plan(VertexMap(notebook).polygon(), view.position(), view.parameters());
  if (plan.entries.size() > view.head_count()) throw TooFewAgents(plan.entries.size());
  plan.workings.tell(action);
  notebook.resize(0);
  for (Word ordinal = 0; ordinal < plan.entries.size(); ++ordinal) {
    Assignment assignment = plan.assignment(ordinal, view.word_bits());
    for_each_word(assignment, [&](Word word) { notebook.append(word); });
  }
}

/// Takes the last assignment out of the notebook.
Assign next_assignment(Notebook& notebook) {
  Assign assign{notebook.size() / assignment_words - 1, {}};
  std::size_t at = assign.ordinal * assignment_words;
  for_each_word(assign.assignment, [&](Word& word) { word = notebook[at++]; });
  notebook.resize(assign.ordinal * assignment_words);
  return assign;
}

void lead(Agent::State& state, const View<Message>& view, Action<Message>& action) {
  if (std::holds_alternative<Agent::Landing>(state.task)) {
    action.begin_phase("map");
    if (phases::land(view, action)) state.task = Agent::Mapping{view.position().floor()};
  } else if (auto* mapping = std::get_if<Agent::Mapping>(&state.task)) {
    if (!map(*mapping, view, action)) return;
    action.begin_phase("assign");
    plan(view, action);
    state.task = Agent::Assigning{};
  } else if (const Assign assign = next_assignment(action.notebook()); assign.ordinal > 0) {
    action.show(assign);
  } else {
    state.task = Agent::Idle{};
    state.posting = phases::Escorted{assign.assignment};
    phases::begin_taking_posts(state.posting, action);
  }
}

}  // namespace

void Agent::step(State& state, const View<Message>& view, Action<Message>& action) {
  phases::Membership& self = state.membership;
  if (!self.ordered()) {
    phases::order(self, view, action);
    if (self.leads()) state.task = Landing{};
    return;
  }
  if (!std::holds_alternative<Idle>(state.task)) return lead(state, view, action);

  if (const auto* assign = phases::message_from<Assign>(self.leader, view);
      assign != nullptr && assign->ordinal == self.ordinal) {
    state.posting = phases::Escorted{assign->assignment};
  }
  phases::take_posts(self, state.posting, view, action);
}

Attention Agent::attention(const State& state, Word /*id*/) {
  if (!state.membership.ordered() || std::holds_alternative<Assigning>(state.task)) return {};
  if (!std::holds_alternative<Idle>(state.task))
    return {.senses = {.look = LookLimits{}, .head_count = true}};
  return phases::attention_of(state.posting, state.membership);
}

Keys Agent::keys(const Message& message) { return phases::keys_of(message); }

}  // namespace coopguard::leader
