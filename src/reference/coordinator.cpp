#include "reference/coordinator.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "coopguard/geometry/number.hpp"
#include "geometry/hash.hpp"
#include "geometry/rings.hpp"

namespace coopguard::reference {

namespace {

/// The hash of a configuration is a sum over every agent's state, position and light.
std::uint64_t hash_of(const Configuration& configuration) {
  std::uint64_t sum = 0;
  for (const Agent& agent : configuration) {
    const RationalPoint& position = agent.place.position;
    Buffer cells;
    if (!position.on_grid()) WireWriter(cells).write(position);
    sum += hash_combine(agent.id, agent.state_hash);
    sum += (hash_combine(0, agent.id) | 1U) *
           (position.on_grid() ? hash_point(position.floor()) : hash_all(cells));
    if (const std::optional<Light>& light = agent.light)
      sum += hash_combine(hash_combine(agent.id, light->beckons ? 1 : 0),
                          light->message ? hash_all(*light->message) : 1);
  }
  return sum;
}

/// Of x, y and q, for the point (x / q, y / q) in lowest terms.
std::size_t bits_of(const RationalPoint& point) {
  const auto [x, y, q] = point.homogeneous();
  const auto bits = [](const Integer& number) -> std::size_t {
    return number == 0 ? 0 : msb(abs(number)) + 1;
  };
  return bits(x) + bits(y) + bits(q);
}

}  // namespace

Coordinator::Coordinator(const Gallery& gallery, const RunSetup& setup, Exchange& exchange,
                         const RoundHandler& on_round)
    : gallery_(gallery),
      setup_(setup),
      exchange_(exchange),
      perceiver_(Perceiver::of(setup.perception, gallery)),
      on_round_(on_round),
      counter_(coordinate_bits(gallery.polygon())),
      timer_(exchange.hosts()) {
  const Fleet fleet = setup.fleet_in(gallery.polygon());
  word_bits_ = fleet.word_bits;
  std::vector<std::vector<Word>> ids(exchange.hosts());
  for (const Word id : fleet.ids) {
    ids[now_.size() % ids.size()].push_back(id);
    now_.push_back({.id = id, .place = {setup.start}});
  }
  brief_hosts(exchange, setup, word_bits_, ids, static_cast<bool>(on_round));
}

void Coordinator::begin() {
  take_turns(0, [](Buffer& request, std::uint32_t /*agent*/, std::size_t number) {
    Requests::write(request, request::Start{number});
  });
  report_round(0);
}

// Rules 1 and 6: a host is sent an agent's view, and nothing else of the world.
void Coordinator::play_round() {
  const std::uint64_t round = counter_.rounds() + 1;
  take_turns(round, [&](Buffer& request, std::uint32_t agent, std::size_t number) {
    perceiver_->write_view(request, now_[agent], now_);
    Requests::write(request, request::Step{number});
  });
  report_round(round);
  counter_.close_round();
}

bool Coordinator::finished() const { return std::ranges::all_of(now_, &Agent::has_halted); }

/// Makes the next configuration. Agents are heard in order of ID.
void Coordinator::take_turns(std::uint64_t round, const Turn& turn) {
  next_ = now_;
  for (Agent& agent : next_) agent.light.reset();  // Rule 3: a light lasts one round.
  has_named_the_phase_ = false;
  bool used_coins = false;

  std::vector<Bundle> requests(exchange_.hosts());
  Replies reader;
  const auto take_turns_from = [&](std::uint32_t first) {
    const auto count = static_cast<std::uint32_t>(std::min(requests.size(), now_.size() - first));
    for (Bundle& request : requests) request.clear();
    for (std::uint32_t host = 0; host < count; ++host) {
      Buffer& request = requests[host][requests[host].grow(1)];
      Requests::write(request, request::Round{round});
      turn(request, first + host, first / requests.size());
    }
    std::span<const Bundle> replies;
    timer_.waiting([&] { replies = exchange_.round_trip(requests); });
    for (std::uint32_t host = 0; host < count; ++host) {
      reader.read(replies[host][0], [&]<class Record>(const Record& record) {
        if constexpr (requires { record.agent; }) hear(first + host, record);
        if constexpr (std::is_same_v<Record, reply::End>) {
          used_coins |= record.used_coins;
          timer_.note_host(host, record);
        }
      });
    }
  };
  counter_.note_times(timer_.time_round([&] {
    for (std::size_t first = 0; first < now_.size(); first += requests.size())
      take_turns_from(static_cast<std::uint32_t>(first));
  }));

  std::swap(now_, next_);
  counter_.gather();
  const std::uint64_t hash = hash_of(now_);
  digest_ = hash_combine(digest_, hash);
  cycles_.add(hash, used_coins || std::ranges::any_of(now_, &Agent::counts_down));
}

// Rule 2. The host has refused what does not fit a word.
void Coordinator::hear(std::uint32_t agent, const reply::NewState& state) {
  if (state.notebook_bits > 0 && notebook_owner_.value_or(agent) != agent)
    fail(std::max(agent, *notebook_owner_), AgentFailure::second_notebook());
  if (state.notebook_bits > 0) notebook_owner_ = agent;
  if (!perceiver_->allows(state.attention)) fail(agent, AgentFailure::asks_for_coordinates());
  next_[agent].state_hash = state.hash;
  next_[agent].senses = state.attention.senses;
  next_[agent].has_halted = state.attention.mode == Attention::Mode::halted;
  next_[agent].counts_down = state.alarm != 0;
  counter_.note_state(state.bits + state.notebook_bits);
  record_.states.emplace_back(agent, state.bits + state.notebook_bits);
}

void Coordinator::hear(std::uint32_t agent, const reply::NewLight& light) {
  Light& shown = next_[agent].light.emplace(Light{.beckons = light.display.beckons, .message = {}});
  if (const auto& message = light.display.message)
    shown.message.emplace(message->begin(), message->end());
  counter_.note_light(light_bits(word_bits_, light.message_bits));
}

void Coordinator::hear(std::uint32_t agent, const reply::MoveTo<RationalPoint>& move) {
  move_to(agent, {move.target});
}

void Coordinator::hear(std::uint32_t agent, const reply::MoveTo<detail::SymbolicMove>& move) {
  const std::optional<Place> place = perceiver_->resolve(move.target, now_[agent], now_);
  if (!place) fail(agent, AgentFailure::moves_out_of_view());
  move_to(agent, *place);
}

// Rule 5, and the bound on a position.
void Coordinator::move_to(std::uint32_t agent, Place place) {
  const RationalPoint& from = now_[agent].place.position;
  const RationalPoint to = place.position;
  if (to == from) return;
  if (!to.on_grid() && to != setup_.start) {
    const unsigned unit = std::max(word_bits_, coordinate_bits(gallery_.polygon()));
    if (bits_of(to) > max_words * unit)
      fail(agent, AgentFailure::moves_too_finely(bits_of(to), unit));
  }
  if (!gallery_.contains(to) || !gallery_.sees(from, to))
    fail(agent, AgentFailure::moves_out_of_sight(from, to));
  place.came_from = from;
  next_[agent].place = std::move(place);
  counter_.note_move(from, to, 1);
  record_.moves.push_back({agent, to});
}

void Coordinator::hear(std::uint32_t agent, const reply::Failure& failure) {
  fail(agent, {failure.rule, failure.what, failure.agents_needed});
}

void Coordinator::fail(std::uint32_t agent, const AgentFailure& failure) const {
  failure.raise(now_[agent].id, counter_.rounds() + 1);
}

// What follows only tells the observer.

void Coordinator::hear(std::uint32_t /*agent*/, const reply::Phase& phase) {
  if (!std::exchange(has_named_the_phase_, true)) counter_.begin_phase(phase.name);
}

void Coordinator::hear(std::uint32_t agent, reply::Note note) {
  perceiver_->locate(note.annotation, now_[agent]);
  if (note.annotation.topic == topics::channel) channels_.push_back(note.annotation);
  record_.notes.push_back(std::move(note.annotation));
}

void Coordinator::hear(std::uint32_t agent, const reply::Fields& fields) {
  record_.watched.push_back({agent, {fields.state, fields.message}});
}

void Coordinator::report_round(std::uint64_t round) {
  RoundRecord record = std::exchange(record_, {});
  if (!on_round_) return;
  record.number = round;
  if (round > 0) record.phase = counter_.phase();
  for (std::uint32_t agent = 0; agent < now_.size(); ++agent) {
    if (now_[agent].light) record.lights.emplace_back(agent, now_[agent].light->display().message);
  }
  on_round_(record);
}

RunProgress Coordinator::progress() const {
  return {counter_.rounds(), counter_.broadcasts(), counter_.phase(), digest_, cycles_.period};
}

RunRecord Coordinator::take_record() {
  std::set<RationalPoint> occupied;
  for (const Agent& agent : now_) occupied.insert(agent.place.position);
  return {.finished = finished(),
          .word_bits = word_bits_,
          .guards = {occupied.begin(), occupied.end()},
          .phases = counter_.phases(),
          .total = counter_.total(),
          .digest = digest_,
          .steps = counter_.rounds() * now_.size(),
          .channels = std::move(channels_),
          .distance_unit = counter_.distance_unit()};
}

}  // namespace coopguard::reference
