#include "engine/coordinator.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>

#include "geometry/rings.hpp"
#include "support/stopwatch.hpp"

namespace coopguard {
namespace {

using std::chrono::nanoseconds;

LocatedPoint locate_start(const Gallery& gallery, const RationalPoint& start) {
  std::optional<LocatedPoint> location = gallery.index().locator.locate(start);
  if (!location) throw std::invalid_argument("the start is outside the polygon");
  return std::move(*location);
}

std::string_view name_of(Rule rule) {
  switch (rule) {
    case Rule::bounded_state:
      return "bounded state";
    case Rule::lights:
      return "lights";
    case Rule::moves:
      return "moves";
    case Rule::perception:
      return "perception";
    case Rule::proximity:
      return "proximity";
    case Rule::coins:
      return "coins";
  }
  return "unknown";
}

}  // namespace

Coordinator::Coordinator(const Gallery& gallery, const RunOptions& options, Exchange& exchange,
                         const RoundHandler& on_round)
    : gallery_(gallery),
      options_(options),
      exchange_(exchange),
      fleet_(gallery.polygon(), options.agents, options.id_seed, options.perception),
      world_(gallery, locate_start(gallery, options.start), fleet_.ids),
      scheduler_(world_, fleet_.ids, options.sleep),
      lights_(world_.triangulation()),
      seen_(world_.triangulation()),
      vacancies_(world_.triangulation(), world_.population(), options.sleep),
      proximity_(options.perception == Perception::depth
                     ? nullptr
                     : std::make_unique<Proximity>(gallery, world_)),
      requests_(fleet_, exchange.hosts(),
                {fleet_.ids, world_, scheduler_, lights_, vacancies_, proximity_.get()},
                world_.viewer()),
      mover_(world_, proximity_.get(), fleet_.ids,
             PositionBound(gallery.polygon(), fleet_.word_bits, options.start)),
      counter_(coordinate_bits(gallery.polygon())),
      digest_(fleet_.ids, options.start),
      recorder_(on_round),
      replies_(exchange.hosts()) {}

void Coordinator::begin() {
  const Stopwatch stopwatch;
  recorder_.note_stepped(scheduler_.begin_round(lights_, 0));
  exchange_and_apply(requests_.write_briefing(options_, recorder_.is_traced()));
  recorder_.close_round(0, counter_.phase(), world_, lights_);
  counter_.note_time(stopwatch.elapsed());
}

void Coordinator::play_round() {
  assert(!finished());
  const Stopwatch stopwatch;
  const std::uint64_t round = counter_.rounds() + 1;
  const std::span<const AgentIndex> due = scheduler_.begin_round(lights_, round);
  steps_ += due.size();
  recorder_.note_stepped(due);
  exchange_and_apply(requests_.write_round(round, due));
  recorder_.close_round(round, counter_.phase(), world_, lights_);
  counter_.note_time(stopwatch.elapsed());
  counter_.close_round();
}

RunRecord Coordinator::take_record() {
  std::uint64_t host_memory = 0;
  ask_all<request::AskPeakMemory, reply::PeakMemory>(
      [&](reply::PeakMemory peak) { host_memory = std::max(host_memory, peak.bytes); });
  return {finished(),
          fleet_.word_bits,
          world_.population().occupied_points(),
          counter_.phases(),
          counter_.total(),
          digest_.value(),
          steps_,
          host_memory,
          std::move(recorder_.channels()),
          counter_.distance_unit()};
}

/// Has the hosts step their agents, and carries out what those do.
void Coordinator::exchange_and_apply(std::span<const Buffer> requests) {
  std::swap(seen_, lights_);
  lights_.clear();
  const Stopwatch stopwatch;
  exchange_.round_trip(requests, replies_);
  const nanoseconds waited = stopwatch.elapsed();

  phase_.agent = none;
  nanoseconds slowest{0};
  bool used_coins = false;
  for (std::size_t host = 0; host < replies_.size(); ++host) {
    reply_reader_.read(replies_[host], [&]<class Record>(Record& record) {
      if constexpr (std::is_same_v<Record, reply::End>) {
        slowest = std::max(slowest, nanoseconds(record.nanoseconds));
        used_coins |= record.used_coins;
      } else if constexpr (requires { record.agent; }) {
        apply(requests_.first_agent(host) + static_cast<AgentIndex>(record.agent), record);
      }
    });
  }
  counter_.note_wait(waited, slowest);
  for (const Move& move : mover_.move_all(seen_)) {
    counter_.note_move(move);
    digest_.note_move(move);
    recorder_.note_move(move);
  }
  for (const auto& [agent, rule, why] : mover_.refusals()) failure_.make(agent, {rule, why});
  if (notebook_users_.size() > 1) {
    failure_.make(*std::next(notebook_users_.begin()),
                  {Rule::bounded_state, "it wrote in a notebook, as only one agent may"});
  }
  if (failure_.agent != none) fail();
  if (phase_.agent != none) counter_.begin_phase(phase_.value);

  scheduler_.end_round();
  lights_.switch_on(world_);
  digest_.close_round(used_coins || scheduler_.has_alarms());
}

void Coordinator::apply(AgentIndex agent, const reply::NewState& state) {
  digest_.note_state(agent, state.hash);
  counter_.note_state(state.bits + state.notebook_bits);
  recorder_.note_state(agent, state.bits + state.notebook_bits);
  if (state.notebook_bits > 0) notebook_users_.insert(agent);
  const Senses& senses = state.attention.senses;
  const bool by_address = state.attention.lights && state.attention.lights->addressed;
  if (proximity_ && (by_address || senses != Senses{.panorama = senses.panorama,
                                                    .head_count = senses.head_count}))
    failure_.make(agent, {Rule::proximity, "it asked for coordinates"});
  scheduler_.attend(agent, state.attention, state.alarm);
}

void Coordinator::apply(AgentIndex agent, const reply::NewLight& shown) {
  ActiveLight light{agent, shown.display.beckons, shown.display.message};
  counter_.note_light(light_bits(fleet_.word_bits, shown.message_bits));
  digest_.note_light(light);
  lights_.add(std::move(light), shown.keys, shown.range);
}

void Coordinator::apply(AgentIndex agent, const reply::MoveTo<RationalPoint>& move) {
  mover_.ask(agent, move.target);
}

void Coordinator::apply(AgentIndex agent, const reply::MoveTo<detail::SymbolicMove>& move) {
  mover_.ask(agent, move.target, seen_);
}

void Coordinator::apply(AgentIndex agent, const reply::Phase& phase) {
  phase_.make(agent, phase.name);
}

void Coordinator::apply(AgentIndex agent, reply::Note& note) {
  if (proximity_) proximity_->locate(agent, note.annotation);
  recorder_.note(agent, std::move(note.annotation));
}

void Coordinator::apply(AgentIndex agent, const reply::Failure& failure) {
  failure_.make(agent, {failure.rule, failure.what});
}

void Coordinator::fail() const {
  const auto& [rule, what] = failure_.value;
  const std::string who =
      fmt::format("agent {} in round {}", fleet_.ids[failure_.agent], counter_.rounds() + 1);
  if (!rule) throw RunFailure(rule, fmt::format("the algorithm failed: {}: {}", who, what));
  throw RunFailure(rule, fmt::format("model violation: {} broke rule {} ({}): {}", who,
                                     static_cast<int>(*rule), name_of(*rule), what));
}

void Coordinator::require_progress() const {
  const std::optional<std::uint64_t> period = digest_.period();
  if (!period) return;
  throw RunFailure(
      std::nullopt,
      fmt::format("no progress after round {}, in phase \"{}\": not all agents have halted, and {}",
                  counter_.rounds(), counter_.phase(),
                  period == 1U ? "nothing changes any more"
                               : fmt::format("they repeat themselves every {} rounds", *period)));
}

}  // namespace coopguard
