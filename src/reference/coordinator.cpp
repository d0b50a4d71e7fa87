#include "reference/coordinator.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "geometry/rings.hpp"

namespace coopguard::reference {

namespace {

/// The turn of each live agent that has one, in order.
std::vector<Turn> spelt_out(const Turns& turns, const Configuration& all) {
  std::vector<Turn> each;
  auto listed = turns.listed.begin();
  for (std::uint32_t agent = 0; agent < all.size(); ++agent) {
    const bool is_listed = listed != turns.listed.end() && listed->agent == agent;
    const Turn turn = is_listed ? *listed++ : Turn{agent};
    if (all[agent].is_live() && (is_listed || turns.others_act)) each.push_back(turn);
  }
  return each;
}

template <class Test>
bool all_live(const Configuration& all, Test passes) {
  return std::ranges::all_of(all,
                             [&](const Agent& agent) { return !agent.is_live() || passes(agent); });
}

bool is_done(const Agent& agent) { return agent.has_halted && !agent.activity.intent; }

}  // namespace

Coordinator::Coordinator(const Gallery& gallery, const RunSetup& setup, Exchange& exchange,
                         const Observers& observers)
    : gallery_(gallery),
      setup_(setup),
      adversary_(setup.adversary),
      exchange_(exchange),
      fleet_(setup.fleet_in(gallery.polygon())),
      move_rules_(gallery, setup, fleet_.word_bits),
      coordinate_bits_(coordinate_bits(gallery.polygon())),
      observers_(observers),
      counter_(coordinate_bits_),
      timer_(exchange.hosts()) {
  std::vector<std::vector<Word>> ids(exchange.hosts());
  for (const Word id : fleet_.ids) {
    const std::size_t agent = agents_.size();
    ids[agent % ids.size()].push_back(id);
    agents_.push_back(
        {.id = id, .place = {adversary_.starts.empty() ? setup.start : adversary_.starts[agent]}});
    const Axes axes = adversary_.frames.empty() ? Axes{} : adversary_.frames[agent];
    std::unique_ptr<Perceiver>& perceiver = perceivers_[axes];
    if (!perceiver) perceiver = Perceiver::of(setup.perception, gallery, axes);
    perceiver_of_.push_back(perceiver.get());
  }
  brief_hosts(exchange, setup, fleet_.word_bits, ids, static_cast<bool>(observers.on_round));
}

void Coordinator::begin() {
  ask_all([](Buffer& request, std::uint32_t /*agent*/, std::size_t number) {
    Requests::write(request, request::Start{number});
  });
  for (std::uint32_t agent = 0; agent < adversary_.starts.size(); ++agent)
    record_.moves.push_back({agent, adversary_.starts[agent]});
  note_configuration();
  report_round(0);
  take_stock();
}

void Coordinator::play_round() {
  if (awaited_crash_ <= moment_.round)
    return play_round(choose_turns(adversary_, agents_, moment_));
  report_round(moment_.round++);
  counter_.close_round();
}

void Coordinator::play_round(const Turns& turns) {
  used_coins_ = has_named_the_phase_ = false;
  if (moment_.rounds_in_epoch++ == 0) ++moment_.epoch;
  std::vector<Turn> taken = spelt_out(turns, agents_);
  const bool lists_all = std::ssize(taken) == std::ranges::count(agents_, true, &Agent::is_live);
  const auto tell = [&] {
    if (!observers_.on_turns) return;
    Turns told{.listed = taken, .others_act = lists_all};
    if (lists_all)
      std::erase_if(told.listed, [](const Turn& turn) { return turn.kind == Turn::Kind::act; });
    if (!lists_all || !told.listed.empty()) observers_.on_turns(moment_.round, told);
  };
  try {
    counter_.note_times(timer_.time_round([&] { take(taken); }));
  } catch (const std::runtime_error&) {
    tell();
    throw;
  }
  tell();
  if (all_live(agents_, [](const Agent& agent) {
        return agent.activity.in_epoch == InEpoch::finished_it;
      })) {
    for (Agent& agent : agents_) agent.activity.in_epoch = InEpoch::nothing;
    moment_.rounds_in_epoch = 0;
  }

  if (adversary_.is_present()) record_.turns = std::move(taken);
  note_configuration();
  report_round(moment_.round);
  counter_.close_round();
  take_stock();
}

/// Crashes come first, then looks, and then lights and moves.
void Coordinator::take(std::vector<Turn>& turns) {
  const auto rouse_if_changed = [&] {
    if (!std::exchange(world_has_changed_, false)) return;
    for (Agent& agent : agents_) agent.activity.is_quiet = false;
  };
  std::vector<std::uint32_t> lookers;
  for (const Turn& turn : turns) {
    if (turn.kind == Turn::Kind::crash) {
      crash(turn.agent);
    } else if (!agents_[turn.agent].activity.intent) {
      lookers.push_back(turn.agent);
    }
  }
  rouse_if_changed();
  look(lookers);
  for (Turn& turn : turns) turn = carry_out(turn);
  rouse_if_changed();
}

/// A run is at rest if all have halted, or if nobody would change anything.
void Coordinator::take_stock() {
  moment_.round = counter_.rounds() + 1;
  moment_.is_at_rest = all_live(agents_, is_done) || all_live(agents_, [](const Agent& agent) {
                         return agent.activity.is_quiet;
                       });
  awaited_crash_ =
      moment_.is_at_rest ? next_crash(adversary_, agents_, moment_.round) : std::nullopt;
}

bool Coordinator::finished() const {
  return moment_.is_at_rest && !awaited_crash_ &&
         (setup_.ends_in_silence || all_live(agents_, is_done));
}

// Rules 1 and 6: a host is sent an agent's view, and nothing else of the world.
void Coordinator::look(const std::vector<std::uint32_t>& lookers) {
  for (const std::uint32_t index : lookers) {
    Activity& activity = agents_[index].activity;
    ++activity.looks;
    activity.is_quiet = !agents_[index].counts_down;
    activity.in_epoch = std::max(activity.in_epoch, InEpoch::began_a_cycle);
    // Rule 3: a light lasts until its owner's next cycle, unless its algorithm says otherwise.
    activity.intent = {.light = setup_.lights_stay ? agents_[index].light : std::nullopt};
  }
  ask(lookers, [&](Buffer& request, std::uint32_t agent, std::size_t number) {
    perceiver_of_[agent]->write_view(request, looker(agent));
    Requests::write(request, request::Step{number});
  });
  for (const std::uint32_t index : lookers) {
    Activity& activity = agents_[index].activity;
    const std::optional<Place>& destination = activity.intent->destination;
    activity.is_quiet &= !destination && activity.intent->light == agents_[index].light;
    if (destination) record_.departures.push_back({index, destination->position});
  }
}

Looker Coordinator::looker(std::uint32_t index) const {
  const Agent& agent = agents_[index];
  if (adversary_.frames.empty()) return {agent, agents_};
  return {agent, agents_, own_cell(adversary_, agent.id, agent.activity.looks, coordinate_bits_)};
}

/// Agents are heard in order of ID. No host learns more of the time than its agent's own clock.
void Coordinator::ask(const std::vector<std::uint32_t>& agents, const Question& question) {
  std::vector<Bundle> requests(exchange_.hosts());
  const auto host_of = [&](std::uint32_t agent) { return agent % requests.size(); };
  Replies reader;
  for (auto first = agents.begin(), last = first; first != agents.end();) {
    for (Bundle& request : requests) request.clear();
    for (; last != agents.end() && requests[host_of(*last)].empty(); ++last) {
      Bundle& bundle = requests[host_of(*last)];
      Buffer& request = bundle[bundle.grow(1)];
      Requests::write(request, request::Round{agents_[*last].activity.looks});
      question(request, *last, *last / requests.size());
    }
    std::span<const Bundle> replies;
    timer_.waiting([&] { replies = exchange_.round_trip(requests); });
    for (; first != last; ++first) {
      reader.read(replies[host_of(*first)][0], [&]<class Record>(const Record& record) {
        if constexpr (requires { record.agent; }) hear(*first, record);
        if constexpr (std::is_same_v<Record, reply::End>) {
          used_coins_ |= record.used_coins;
          agents_[*first].activity.is_quiet &= !record.used_coins;
          timer_.note_host(host_of(*first), record);
        }
      });
    }
  }
}

void Coordinator::ask_all(const Question& question) {
  std::vector<std::uint32_t> all(agents_.size());
  std::iota(all.begin(), all.end(), 0);
  counter_.note_times(timer_.time_round([&] { ask(all, question); }));
}

// Rule 2. The host has refused what does not fit a word.
void Coordinator::hear(std::uint32_t agent, const reply::NewState& state) {
  if (state.notebook_bits > 0 && notebook_owner_.value_or(agent) != agent)
    fail(std::max(agent, *notebook_owner_), AgentFailure::second_notebook());
  if (state.notebook_bits > 0) notebook_owner_ = agent;
  if (!perceiver_of_[agent]->allows(state.attention))
    fail(agent, AgentFailure::asks_for_coordinates());
  agents_[agent].state_hash = state.hash;
  agents_[agent].senses = state.attention.senses;
  agents_[agent].has_halted = state.attention.mode == Attention::Mode::halted;
  agents_[agent].counts_down = state.alarm != 0;
  agents_[agent].activity.is_quiet = false;
  counter_.note_state(state.bits + state.notebook_bits);
  record_.states.emplace_back(agent, state.bits + state.notebook_bits);
}

void Coordinator::hear(std::uint32_t agent, const reply::NewLight& light) {
  Intent& intent = *agents_[agent].activity.intent;
  intent.light = Light::of(light.display);
  intent.shows = intent.light && !(setup_.lights_stay && intent.light == agents_[agent].light);
  intent.light_bits = light_bits(fleet_.word_bits, light.message_bits);
}

template <class Target>
void Coordinator::hear(std::uint32_t agent, const reply::MoveTo<Target>& move) {
  std::optional<Place> place = perceiver_of_[agent]->resolve(move.target, looker(agent));
  if (!place) fail(agent, AgentFailure::moves_out_of_view());
  const RationalPoint& from = agents_[agent].place.position;
  if (place->position == from) return;
  if (const auto objection = move_rules_.objection(from, place->position)) fail(agent, *objection);
  place->came_from = from;
  agents_[agent].activity.intent->destination = std::move(place);
}

void Coordinator::hear(std::uint32_t agent, const reply::Failure& failure) {
  // Under an adversary, more agents would not have helped.
  fail(agent, {failure.rule, failure.what, adversary_.is_present() ? 0 : failure.agents_needed,
               failure.is_abandoned});
}

void Coordinator::fail(std::uint32_t agent, const AgentFailure& failure) const {
  failure.raise(agents_[agent].id, counter_.rounds() + 1);
}

void Coordinator::crash(std::uint32_t agent) {
  set_light(agent, std::nullopt);
  agents_[agent].activity.intent.reset();
  agents_[agent].activity.has_crashed = world_has_changed_ = true;
}

/// Returns the turn as it came out: a stop may come later than was asked, or not at all.
Turn Coordinator::carry_out(Turn turn) {
  using Kind = Turn::Kind;
  if (turn.kind == Kind::look || turn.kind == Kind::crash) return turn;
  Activity& activity = agents_[turn.agent].activity;
  Intent& intent = *activity.intent;
  if (!std::exchange(intent.has_set_its_light, true)) {
    set_light(turn.agent, std::exchange(intent.light, {}));
    if (intent.shows) note_broadcast(turn.agent, intent.light_bits);
  }
  if (turn.kind == Kind::light) return turn;
  turn.parts = intent.destination ? move_rules_.parts_after(turn, intent) : parts_of_a_move;
  if (intent.destination && turn.parts > intent.parts_gone) go(turn.agent, turn.parts);
  if (turn.kind == Kind::pass)
    return intent.destination && turn.parts > 0 ? turn : Turn{turn.agent, Kind::light};

  activity.intent.reset();
  if (activity.in_epoch == InEpoch::began_a_cycle) activity.in_epoch = InEpoch::finished_it;
  return turn.parts < parts_of_a_move ? turn : Turn{turn.agent, Kind::act};
}

void Coordinator::set_light(std::uint32_t agent, std::optional<Light> light) {
  if (light == agents_[agent].light) return;
  if (!light) record_.darkened.push_back(agent);
  agents_[agent].light = std::move(light);
  world_has_changed_ = true;
}

void Coordinator::go(std::uint32_t index, std::uint8_t parts) {
  Agent& agent = agents_[index];
  Place place = *agent.activity.intent->destination;
  place.position = on_the_way(place, agent.activity.intent->parts_gone = parts);
  counter_.note_move(agent.place.position, place.position, 1);
  record_.moves.push_back({index, place.position});
  agent.place = std::move(place);
  world_has_changed_ = true;
}

// What follows only tells the observer.

void Coordinator::note_broadcast(std::uint32_t agent, std::uint64_t bits) {
  const Light& light = *agents_[agent].light;
  counter_.note_light(bits);
  if (distinct_lights_) distinct_lights_->insert(hash_of(light, 0));
  record_.lights.emplace_back(agent, light.display().message);
}

void Coordinator::hear(std::uint32_t /*agent*/, const reply::Phase& phase) {
  if (!std::exchange(has_named_the_phase_, true)) counter_.begin_phase(phase.name);
}

void Coordinator::hear(std::uint32_t agent, reply::Note note) {
  perceiver_of_[agent]->locate(note.annotation, looker(agent));
  if (note.annotation.topic == topics::channel) channels_.push_back(note.annotation);
  record_.notes.push_back(std::move(note.annotation));
}

void Coordinator::hear(std::uint32_t agent, const reply::Fields& fields) {
  record_.watched.push_back({agent, {fields.state, fields.message, fields.notebook}});
}

void Coordinator::note_configuration() {
  counter_.gather();
  const std::uint64_t hash = hash_of(agents_);
  digest_ = hash_combine(digest_, hash);
  cycles_.add(hash, used_coins_ || adversary_.is_present() ||
                        std::ranges::any_of(agents_, &Agent::counts_down));
}

void Coordinator::report_round(std::uint64_t round) {
  RoundRecord record = std::exchange(record_, {});
  if (!observers_.on_round) return;
  record.number = round;
  if (round > 0) record.phase = counter_.phase();
  std::ranges::sort(record.darkened);
  std::erase_if(record.departures,
                [&](const auto& step) { return !agents_[step.who].activity.intent; });
  observers_.on_round(record);
}

RunProgress Coordinator::progress() const {
  const bool is_stuck = moment_.is_at_rest && !awaited_crash_;
  return {counter_.rounds(), counter_.broadcasts(),         counter_.phase(),
          digest_,           is_stuck ? 1 : cycles_.period, moment_.epoch};
}

RunRecord Coordinator::take_record() {
  RunRecord record{.finished = finished(),
                   .word_bits = fleet_.word_bits,
                   .guards = {},
                   .phases = counter_.phases(),
                   .total = counter_.total(),
                   .digest = digest_,
                   .channels = std::move(channels_),
                   .distance_unit = counter_.distance_unit(),
                   .epochs = moment_.epoch};
  std::set<RationalPoint> occupied;
  for (const Agent& agent : agents_) {
    record.steps += agent.activity.looks;
    if (agent.is_live()) {
      occupied.insert(agent.place.position);
    } else {
      record.crashed.push_back(agent.id);
    }
  }
  record.guards.assign(occupied.begin(), occupied.end());
  if (distinct_lights_) record.distinct_lights = distinct_lights_->size();
  return record;
}

}  // namespace coopguard::reference
