#include "host/stepper.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <stdexcept>
#include <type_traits>

#include "geometry/hash.hpp"
#include "support/environment.hpp"
#include "support/long_step.hpp"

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

Memories::Memories(const Program& program, const RunSettings& settings, std::span<const Word> ids)
    : ids_(ids.begin(), ids.end()),
      limbs_(limbs_for(program.state_budget(settings.word_bits))),
      states_(ids.size() * limbs_),
      notebooks_(program.keeps_notebook ? ids.size() : 0, Notebook(settings.word_bits)),
      described_(settings.is_traced ? notebooks_.size() : 0) {}

std::string Memories::describe_new_words(std::size_t agent) {
  if (described_.empty() || std::ranges::equal(described_[agent], notebooks_[agent].words()))
    return "";
  const std::span<const Word> words = notebooks_[agent].words();
  std::vector<Word>& known = described_[agent];
  std::string text = std::to_string(words.size());
  for (std::size_t index = 0; index < words.size(); ++index) {
    if (index >= known.size() || known[index] != words[index])
      text += fmt::format(R"(,{},"{}")", index, words[index]);
  }
  known.assign(words.begin(), words.end());
  return text;
}

Stepper::Stepper(const Program& program, const request::Briefing& briefing, Memories& memories)
    : program_(&program),
      settings_(briefing.settings),
      memories_(&memories),
      interpreter_(program.interpreter(briefing.settings)),
      shares_views_(briefing.shares_views),
      watched_(briefing.watched.begin(), briefing.watched.end()) {}

void Stepper::begin_reply(Buffer& reply) {
  reply_ = &reply;
  first_to_name_a_phase_ = std::nullopt;
}

void Stepper::serve(std::span<const Cell> parcel, Buffer& reply) {
  begin_reply(reply);
  requests_.read(parcel, [&](const auto& record) { handle(record); });
}

void Stepper::serve_crowded(std::span<const Cell> parcel, Bundle& reply,
                            parallel::PerThread<Stepper>& helpers) {
  // Whatever follows a view's steps begins with a record that leaves the view as it is.
  std::vector<Word> steps;
  requests_.read(parcel, [&]<class Record>(const Record& record) {
    if constexpr (std::is_same_v<Record, request::Step>) {
      steps.push_back(record.agent);
    } else {
      if (!steps.empty()) share_out(std::exchange(steps, {}), reply, helpers);
      handle(record);
    }
  });
  if (!steps.empty()) share_out(steps, reply, helpers);
  // The interpreter would keep as many lights, unpacked.
  if (!is_kept(own_lights_.capacity() * sizeof(PackedLight)))
    interpreter_ = program_->interpreter(settings_);
  recycle(own_lights_);
}

void Stepper::share_out(std::span<const Word> agents, Bundle& reply,
                        parallel::PerThread<Stepper>& helpers) {
  // What the first agent unpacks and works out, the others share.
  begin_reply(reply[reply.grow(1)]);
  handle(request::Step{agents.front()});
  agents = agents.subspan(1);
  ++shared_view_;

  constexpr std::size_t grain = 128;
  const std::size_t first = reply.grow((agents.size() + grain - 1) / grain);
  parallel::for_chunks(agents.size(), grain, [&](std::size_t begin, std::size_t end) {
    Stepper& helper = helpers.local();
    helper.help(*this);
    helper.scratch_.clear();
    helper.begin_reply(helper.scratch_);
    const std::span<const Word> chunk = agents.subspan(begin, end - begin);
    helper.announce(chunk);
    for (const Word agent : chunk) helper.handle(request::Step{agent});
    // A copy has no room to spare, which adds up where all agents are stepped.
    reply[first + begin / grain] = helper.scratch_;
  });
}

void Stepper::help(const Stepper& lead) {
  if (std::exchange(shared_view_, lead.shared_view_) == lead.shared_view_) return;
  handle(request::Round{lead.round_});
  observation_ = lead.observation_;
  observation_.depth.shared = lead.observation_.depth.shared.for_another_thread();
  lights_ = lead.lights_;
  lights_are_new_ = false;
  interpreter_->share_lights_of(*lead.interpreter_);
}

void Stepper::announce(std::span<const Word> agents) {
  for (const Word agent : agents) memories_->prefetch(agent);
  send(reply::Stepped{agents});
}

void Stepper::handle(const request::Round& round) {
  interpreter_->set_round(round_ = round.number);
  if (!round.agents.empty()) announce(round.agents);
}

void Stepper::handle(request::Start start) {
  run(start.agent, [&] {
    return interpreter_->start(memories_->id(start.agent), memories_->state(start.agent));
  });
}

void Stepper::handle(const request::Restore& restore) {
  const std::size_t agent = restore.agent;
  run(agent, [&] {
    const auto& [memory, display] = restore.snapshot;
    if (memory.state.size() > memories_->state(agent).size())
      throw std::length_error("its state is too long");
    std::ranges::copy(memory.state, memories_->state(agent).begin());
    if (!memory.notebook.empty() && memories_->notebook(agent) == nullptr)
      throw std::length_error("it has a notebook");
    for (const Word word : memory.notebook) memories_->notebook(agent)->append(word);
    StepResult result =
        interpreter_->recall(memories_->id(agent), memories_->state(agent), display.message);
    result.effects.beckons = display.beckons;
    return result;
  });
}

void Stepper::handle(const request::DepthViewpoint& viewpoint) {
  observation_.depth.position = viewpoint.position;
  expect_lights(viewpoint.lights);
}

void Stepper::handle(const request::ProximityViewpoint& viewpoint) {
  observation_.proximity.at_vertex = viewpoint.at_vertex;
  expect_lights(viewpoint.lights);
}

void Stepper::expect_lights(std::size_t count) {
  recycle(own_lights_);
  own_lights_.reserve(count);
  lights_are_new_ = true;
}

void Stepper::handle(const request::VisibleLight<RationalPoint>& light) {
  own_lights_.push_back(
      {light.owner, light.position, {}, light.display.beckons, light.display.message});
}

void Stepper::handle(const request::VisibleLight<Bearing>& light) {
  own_lights_.push_back(
      {light.owner, {}, light.position, light.display.beckons, light.display.message});
}

void Stepper::handle(request::ResetSenses /*reset*/) {
  observation_ = {{observation_.depth.position}, {observation_.proximity.at_vertex}};
}

void Stepper::handle(request::Step step) {
  const std::size_t agent = step.agent;
  if (std::exchange(lights_are_new_, false)) interpreter_->set_lights(lights_ = own_lights_);
  if (!shares_views_) return run(agent, [&] { return step_in_isolation(agent); });
  run(agent, [&] {
    return interpreter_->step(memories_->id(agent), observation_, memories_->state(agent),
                              memories_->notebook(agent));
  });
}

/// As on a rank of its own: no object in its view is in that of another agent.
StepResult Stepper::step_in_isolation(std::size_t agent) {
  Observation own = observation_;
  const std::tuple copies{redirect_to_copy(own.depth.look),
                          redirect_to_copy(own.depth.visibility_polygon),
                          redirect_to_copy(own.depth.agents), redirect_to_copy(own.depth.vacancies),
                          redirect_to_copy(own.proximity.panorama)};
  interpreter_->set_lights(lights_);
  return interpreter_->step(memories_->id(agent), own, memories_->state(agent),
                            memories_->notebook(agent));
}

void Stepper::handle(request::AskMemories /*ask*/) {
  for (std::size_t agent = 0; agent < memories_->size(); ++agent) {
    std::span<const Limb> used = memories_->state(agent);
    while (!used.empty() && used.back() == 0) used = used.first(used.size() - 1);
    const Notebook* notes = memories_->notebook(agent);
    send(AgentMemory{used, notes == nullptr ? std::span<const Word>() : notes->words()});
  }
}

void Stepper::handle(request::AskPeakMemory /*ask*/) { send(reply::PeakMemory{peak_memory()}); }

/// Reports what the turn returns, or what it throws.
template <class Turn>
void Stepper::run(std::size_t agent, Turn turn) {
  assert(agent < memories_->size());
  try {
    report(agent, turn());
  } catch (const ModelViolation& violation) {
    send(reply::Failure{agent, violation.rule(), violation.what()});
  } catch (const TooFewAgents& error) {
    send(reply::Failure{agent, std::nullopt, error.what(), error.needed()});
  } catch (const StepAbandoned& error) {
    send(reply::Failure{.agent = agent, .rule = {}, .what = error.what(), .is_abandoned = true});
  } catch (const std::exception& error) {
    send(reply::Failure{agent, std::nullopt, error.what()});
  } catch (...) {
    send(reply::Failure{agent, std::nullopt, "it threw something that is no std::exception"});
  }
}

void Stepper::report(std::size_t agent, StepResult&& result) {
  detail::Effects& effects = result.effects;
  used_coins_ |= effects.used_coins;
  if (const auto& changed = result.new_state) {
    const Notebook* notes = memories_->notebook(agent);
    const std::uint64_t hash = hash_all(memories_->state(agent).first(limbs_for(changed->bits)));
    send(reply::NewState{agent, hash + (notes == nullptr ? 0 : notes->hash()), changed->bits,
                         notes == nullptr ? 0 : notes->bits(), changed->attention, changed->alarm});
  }
  if (const auto& message = result.message) {
    send(reply::NewLight{
        agent, {effects.beckons, message->limbs}, message->bits, message->keys, message->range});
  } else if (effects.beckons || effects.goes_dark) {
    send(reply::NewLight{agent, {.beckons = effects.beckons}});
  }
  if (effects.destination) send(reply::MoveTo<RationalPoint>{agent, *effects.destination});
  if (effects.symbolic_move)
    send(reply::MoveTo<detail::SymbolicMove>{agent, *effects.symbolic_move});
  if (!effects.phase.empty() && agent <= first_to_name_a_phase_.value_or(agent)) {
    first_to_name_a_phase_ = agent;
    send(reply::Phase{agent, std::move(effects.phase)});
  }
  for (Annotation& note : effects.annotations) send(reply::Note{agent, std::move(note)});
  if (!watched_.empty() && (result.new_state || result.message) &&
      std::ranges::binary_search(watched_, memories_->id(agent))) {
    send(reply::Fields{
        agent, result.new_state ? interpreter_->describe_state(memories_->state(agent)) : "",
        result.message ? interpreter_->describe_message(result.message->limbs) : "",
        memories_->describe_new_words(agent)});
  }
}

}  // namespace coopguard
