#include "engine/host.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>
#include <utility>

#include "engine/environment.hpp"
#include "engine/stopwatch.hpp"
#include "geometry/hash.hpp"

namespace coopguard {

void Host::serve(std::span<const Cell> request_cells, Buffer& reply_cells) {
  reply_cells.clear();
  if (request_cells.empty()) return;
  const Stopwatch stopwatch;
  first_to_name_a_phase_ = std::nullopt;
  WireReader request(request_cells);
  WireWriter reply(reply_cells);
  bool lights_changed = false;
  while (!request.done()) {
    switch (request.take<Request>()) {
      case Request::briefing:
        brief(request, reply);
        break;
      case Request::memories:
        return write_memories(reply);
      case Request::peak_memory:
        return reply.write(peak_memory());
      case Request::scene:
        has_depth_ ? request.read(surroundings_.depth.position)
                   : request.read(surroundings_.proximity.at_vertex);
        lights_.clear();
        lights_changed = true;
        break;
      case Request::light: {
        PackedLight& light = lights_.emplace_back();
        request.read(light.owner);
        has_depth_ ? request.read(light.position) : request.read(light.bearing);
        request.read(light.beckons, light.message);
        break;
      }
      case Request::senses:
        read_senses(request);
        break;
      case Request::step: {
        if (std::exchange(lights_changed, false)) interpreter_->show(lights_);
        const auto agent = request.take<std::size_t>();
        run(agent, reply, [&] {
          return interpreter_->step(ids_[agent], surroundings_, state(agent), notebook(agent));
        });
        break;
      }
    }
  }
  reply.write(Reply::end, stopwatch.elapsed().count());
}

void Host::brief(WireReader& request, WireWriter& reply) {
  const auto algorithm = request.take<std::string>();
  const auto perception = request.take<Perception>();
  const auto word_bits = request.take<unsigned>();
  request.read(ids_);
  has_depth_ = perception == Perception::depth;
  const Program* program = find_program_(algorithm);
  if (program == nullptr || program->perception != perception) {
    throw std::invalid_argument("this rank has no algorithm " + algorithm + " for that perception");
  }
  interpreter_ = program->interpreter(word_bits);
  states_.assign(ids_.size() * interpreter_->state_limbs(), 0);
  notebooks_.assign(program->keeps_notebook ? ids_.size() : 0, Notebook(word_bits));
  const bool resumes = request.take<bool>();
  for (std::size_t agent = 0; agent < ids_.size(); ++agent) {
    Recollection past;
    if (resumes) request.read(past.state, past.notebook, past.beckons, past.message);
    run(agent, reply, [&] {
      return resumes ? recall(agent, past) : interpreter_->start(ids_[agent], state(agent));
    });
  }
}

Deed Host::recall(std::size_t agent, const Recollection& past) {
  if (past.state.size() > state(agent).size()) throw std::length_error("its state is too long");
  std::ranges::copy(past.state, state(agent).begin());
  for (const Word word : past.notebook) notebooks_.at(agent).append(word);
  Deed deed = interpreter_->recall(ids_[agent], state(agent), past.message);
  deed.gestures.beckons = past.beckons;
  return deed;
}

void Host::write_memories(WireWriter& reply) {
  for (std::size_t agent = 0; agent < ids_.size(); ++agent) {
    std::span<const Limb> used = state(agent);
    while (!used.empty() && used.back() == 0) used = used.first(used.size() - 1);
    const Notebook* notes = notebook(agent);
    reply.write(used, notes == nullptr ? std::span<const Word>() : notes->words());
  }
}

void Host::read_senses(WireReader& request) {
  const auto if_sent = [&](auto& part) {
    const bool sent = request.take<bool>();
    if (sent) request.read(part);
    return sent ? &part : nullptr;
  };
  if (has_depth_) {
    surroundings_.depth.look = if_sent(look_);
    surroundings_.depth.visibility_polygon = if_sent(visibility_polygon_);
    surroundings_.depth.agents = if_sent(agents_);
  } else {
    surroundings_.proximity.panorama = if_sent(panorama_);
  }
}

template <class Turn>
void Host::run(std::size_t agent, WireWriter& reply, Turn turn) {
  try {
    report(agent, turn(), reply);
  } catch (const ModelViolation& violation) {
    reply.write(Reply::failure, agent, std::optional(violation.rule()),
                std::string_view(violation.what()));
  } catch (const std::exception& error) {
    reply.write(Reply::failure, agent, std::optional<Rule>(), std::string_view(error.what()));
  }
}

void Host::report(std::size_t agent, const Deed& deed, WireWriter& reply) {
  const detail::Gestures& gestures = deed.gestures;
  if (deed.new_state) {
    const Notebook* notes = notebook(agent);
    const std::uint64_t hash = hash_all(state(agent).first(limbs_for(deed.new_state->bits)));
    reply.write(Reply::state, agent, hash + (notes == nullptr ? 0 : notes->hash()),
                deed.new_state->bits, notes == nullptr ? 0 : notes->bits(),
                deed.new_state->attention);
  }
  if (deed.message) {
    reply.write(Reply::light, agent, gestures.beckons, std::optional(deed.message->limbs),
                deed.message->bits, deed.message->keys);
  } else if (gestures.beckons) {
    reply.write(Reply::light, agent, true, std::optional<std::span<const Limb>>(), 0, Keys{});
  }
  if (gestures.destination) reply.write(Reply::move, agent, *gestures.destination);
  if (gestures.stride)
    reply.write(Reply::stride, agent, gestures.stride->kind, gestures.stride->target);
  if (!gestures.phase.empty() && agent <= first_to_name_a_phase_.value_or(agent)) {
    first_to_name_a_phase_ = agent;
    reply.write(Reply::phase, agent, std::string_view(gestures.phase));
  }
  for (const Annotation& note : gestures.annotations) reply.write(Reply::note, agent, note);
}

std::span<Limb> Host::state(std::size_t agent) {
  const std::size_t limbs = interpreter_->state_limbs();
  return std::span(states_).subspan(agent * limbs, limbs);
}

}  // namespace coopguard
