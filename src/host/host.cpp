#include "host/host.hpp"

#include <algorithm>
#include <cassert>
#include <stdexcept>
#include <string>
#include <utility>

#include "geometry/hash.hpp"
#include "support/environment.hpp"
#include "support/stopwatch.hpp"

namespace coopguard {
namespace {

/// Points `part`, unless it is null, at a copy that lasts as long as the result.
template <class T>
std::unique_ptr<T> redirect_to_copy(const T*& part) {
  auto copy = part == nullptr ? nullptr : std::make_unique<T>(*part);
  part = copy.get();
  return copy;
}

}  // namespace

void Host::serve(std::span<const Cell> request, Buffer& reply) {
  reply.clear();
  if (request.empty()) return;
  const Stopwatch stopwatch;
  reply_ = &reply;
  first_to_name_a_phase_ = std::nullopt;
  used_coins_ = false;
  requests_.read(request, [&](const auto& record) { handle(record); });
  send(reply::End{stopwatch.elapsed().count(), used_coins_});
}

void Host::handle(const request::Briefing& briefing) {
  const Program* program = find_program_(briefing.algorithm);
  if (program == nullptr || program->perception != briefing.perception) {
    throw std::invalid_argument("this rank has no algorithm " + briefing.algorithm +
                                " for that perception");
  }
  interpreter_ = program->interpreter(briefing.settings);
  interpreter_->set_round(briefing.round);

  shares_views_ = briefing.shares_views;
  ids_.assign(briefing.ids.begin(), briefing.ids.end());
  states_.assign(ids_.size() * interpreter_->state_limbs(), 0);
  notebooks_.assign(program->keeps_notebook ? ids_.size() : 0,
                    Notebook(briefing.settings.word_bits));
  if (briefing.resumes) return;
  for (std::size_t agent = 0; agent < ids_.size(); ++agent)
    run(agent, [&] { return interpreter_->start(ids_[agent], state(agent)); });
}

void Host::handle(const request::Restore& restore) {
  const std::size_t agent = restore.agent;
  run(agent, [&] {
    const auto& [memory, display] = restore.snapshot;
    if (memory.state.size() > state(agent).size()) throw std::length_error("its state is too long");
    std::ranges::copy(memory.state, state(agent).begin());
    for (const Word word : memory.notebook) notebooks_.at(agent).append(word);
    StepResult result = interpreter_->recall(ids_[agent], state(agent), display.message);
    result.effects.beckons = display.beckons;
    return result;
  });
}

void Host::handle(const request::DepthViewpoint& viewpoint) {
  observation_.depth.position = viewpoint.position;
  forget_lights();
}

void Host::handle(const request::ProximityViewpoint& viewpoint) {
  observation_.proximity.at_vertex = viewpoint.at_vertex;
  forget_lights();
}

void Host::forget_lights() {
  lights_.clear();
  lights_are_new_ = true;
}

void Host::handle(const request::VisibleLight<RationalPoint>& light) {
  lights_.push_back(
      {light.owner, light.position, {}, light.display.beckons, light.display.message});
}

void Host::handle(const request::VisibleLight<Bearing>& light) {
  lights_.push_back(
      {light.owner, {}, light.position, light.display.beckons, light.display.message});
}

void Host::handle(request::ResetSenses /*reset*/) {
  observation_ = {{observation_.depth.position}, {observation_.proximity.at_vertex}};
}

void Host::handle(request::Step step) {
  const std::size_t agent = step.agent;
  if (!shares_views_) return run(agent, [&] { return step_in_isolation(agent); });
  if (std::exchange(lights_are_new_, false)) interpreter_->set_lights(lights_);
  run(agent,
      [&] { return interpreter_->step(ids_[agent], observation_, state(agent), notebook(agent)); });
}

/// As on a rank of its own: no object in its view is in that of another agent.
StepResult Host::step_in_isolation(std::size_t agent) {
  Observation own = observation_;
  const std::tuple copies{redirect_to_copy(own.depth.look),
                          redirect_to_copy(own.depth.visibility_polygon),
                          redirect_to_copy(own.depth.agents), redirect_to_copy(own.depth.vacancies),
                          redirect_to_copy(own.proximity.panorama)};
  interpreter_->set_lights(lights_);
  return interpreter_->step(ids_[agent], own, state(agent), notebook(agent));
}

void Host::handle(request::AskMemories /*ask*/) {
  for (std::size_t agent = 0; agent < ids_.size(); ++agent) {
    std::span<const Limb> used = state(agent);
    while (!used.empty() && used.back() == 0) used = used.first(used.size() - 1);
    const Notebook* notes = notebook(agent);
    send(AgentMemory{used, notes == nullptr ? std::span<const Word>() : notes->words()});
  }
}

void Host::handle(request::AskPeakMemory /*ask*/) { send(reply::PeakMemory{peak_memory()}); }

/// Reports what the turn returns, or what it throws.
template <class Turn>
void Host::run(std::size_t agent, Turn turn) {
  assert(agent < ids_.size());
  try {
    report(agent, turn());
  } catch (const ModelViolation& violation) {
    send(reply::Failure{agent, violation.rule(), violation.what()});
  } catch (const std::exception& error) {
    send(reply::Failure{agent, std::nullopt, error.what()});
  }
}

void Host::report(std::size_t agent, StepResult&& result) {
  detail::Effects& effects = result.effects;
  used_coins_ |= effects.used_coins;
  if (const auto& changed = result.new_state) {
    const Notebook* notes = notebook(agent);
    const std::uint64_t hash = hash_all(state(agent).first(limbs_for(changed->bits)));
    send(reply::NewState{agent, hash + (notes == nullptr ? 0 : notes->hash()), changed->bits,
                         notes == nullptr ? 0 : notes->bits(), changed->attention, changed->alarm});
  }
  if (const auto& message = result.message) {
    send(reply::NewLight{
        agent, {effects.beckons, message->limbs}, message->bits, message->keys, message->range});
  } else if (effects.beckons) {
    send(reply::NewLight{agent, {.beckons = true}});
  }
  if (effects.destination) send(reply::MoveTo<RationalPoint>{agent, *effects.destination});
  if (effects.symbolic_move)
    send(reply::MoveTo<detail::SymbolicMove>{agent, *effects.symbolic_move});
  if (!effects.phase.empty() && agent <= first_to_name_a_phase_.value_or(agent)) {
    first_to_name_a_phase_ = agent;
    send(reply::Phase{agent, std::move(effects.phase)});
  }
  for (Annotation& note : effects.annotations) send(reply::Note{agent, std::move(note)});
}

std::span<Limb> Host::state(std::size_t agent) {
  const std::size_t limbs = interpreter_->state_limbs();
  return std::span(states_).subspan(agent * limbs, limbs);
}

}  // namespace coopguard
