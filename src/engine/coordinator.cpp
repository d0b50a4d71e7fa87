#include "engine/coordinator.hpp"

#include <fmt/format.h>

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
      distribution_(fleet_.ids.size(), exchange.hosts()),
      world_(gallery, locate_start(gallery, options.start), fleet_.ids),
      scheduler_(world_, fleet_.ids, options.sleep),
      lights_(world_.triangulation(), fleet_.ids.size()),
      vacancies_(world_.triangulation(), world_.population(), options.sleep),
      proximity_(options.perception == Perception::depth
                     ? nullptr
                     : std::make_unique<Proximity>(gallery, world_)),
      requests_(fleet_, distribution_,
                {fleet_.ids, world_, scheduler_, lights_, vacancies_, proximity_.get()}, exchange),
      mover_(world_, proximity_.get(), fleet_.ids,
             PositionBound(gallery.polygon(), fleet_.word_bits, options.start)),
      counter_(coordinate_bits(gallery.polygon())),
      digest_(fleet_.ids, options.start),
      recorder_(on_round),
      host_times_(exchange.hosts()) {}

template <class Work>
void Coordinator::timed(Work work) {
  const Stopwatch stopwatch;
  times_ = {.sharable = -parallel::sharable_time()};
  work();
  times_.whole = stopwatch.elapsed();
  times_.sharable += parallel::sharable_time();
  counter_.note_times(times_);
}

void Coordinator::begin() {
  timed([&] {
    open(0, {});
    recorder_.close_round(0, counter_.phase(), world_, lights_);
  });
}

void Coordinator::open(std::uint64_t round, std::span<const AgentSnapshot> snapshots) {
  exchange_.round_trip(requests_.write_briefing(options_, recorder_.is_traced()));
  const std::span<const AgentIndex> all = scheduler_.begin_round(lights_, round);
  recorder_.note_stepped(all);
  exchange(requests_.plan_opening(round, all, snapshots));
  commit();
}

void Coordinator::play_round() {
  assert(!finished());
  timed([&] {
    const std::uint64_t round = counter_.rounds() + 1;
    const std::span<const AgentIndex> due = scheduler_.begin_round(lights_, round);
    steps_ += due.size();
    recorder_.note_stepped(due);
    exchange(requests_.plan_round(round, due));
    commit();
    recorder_.close_round(round, counter_.phase(), world_, lights_);
  });
  counter_.close_round();
}

RunRecord Coordinator::take_record() {
  std::uint64_t host_memory = 0;
  ask_all<request::AskPeakMemory, reply::PeakMemory>(
      [&](std::size_t /*host*/, reply::PeakMemory peak) {
        host_memory = std::max(host_memory, peak.bytes);
      });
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

/// Has the hosts step their agents. Nothing that a view shows changes yet.
void Coordinator::exchange(std::size_t batches) {
  // Adds the time of the work to the waiting, or takes it off. The loops of a host in this process
  // are not the coordinator's.
  const auto count_as_waiting = [&](int sign, auto work) {
    const Stopwatch stopwatch;
    const nanoseconds sharable = parallel::sharable_time();
    work();
    times_.waiting += sign * stopwatch.elapsed();
    times_.sharable -= sign * (parallel::sharable_time() - sharable);
  };
  std::span<const Bundle> bundles;
  if (batches == 1) {
    bundles = requests_.write_batch(0);
    count_as_waiting(1, [&] { bundles = exchange_.round_trip(bundles); });
    read(bundles);
  } else {
    const auto write_batch = [&](std::size_t batch) {
      count_as_waiting(-1, [&] { bundles = requests_.write_batch(batch); });
      return bundles;
    };
    const auto read_batch = [&](std::span<const Bundle> replies) {
      count_as_waiting(-1, [&] { read(replies); });
    };
    count_as_waiting(1, [&] { exchange_.stream(batches, write_batch, read_batch); });
  }
  for (HostTime& time : host_times_) {
    times_.in_agents = std::max(times_.in_agents, nanoseconds(time.whole));
    times_.serial_in_agents = std::max(times_.serial_in_agents, nanoseconds(time.serial));
    time = {};
  }
}

void Coordinator::read(std::span<const Bundle> replies) {
  pieces_.clear();
  std::size_t cells = 0;
  for (std::size_t host = 0; host < replies.size(); ++host) {
    for (std::size_t piece = 0; piece < replies[host].size(); ++piece) {
      pieces_.emplace_back(host, &replies[host][piece]);
      cells += replies[host][piece].size();
    }
  }
  const bool is_small = proximity_ || cells < 1024;
  parallel::for_each(pieces_, is_small ? pieces_.size() : 1,
                     [&](std::pair<std::size_t, const Buffer*> piece) {
                       const std::size_t host = piece.first;
                       ThreadInbox& inbox = inboxes_.local();
                       inbox.replies.read(*piece.second, [&]<class Record>(Record& record) {
                         if constexpr (std::is_same_v<Record, reply::End>) {
                           host_times_[host].whole += record.nanoseconds;
                           host_times_[host].serial += record.serial;
                           inbox.used_coins |= record.used_coins;
                         } else if constexpr (requires { record.agent; }) {
                           apply(distribution_.agent_at(host, record.agent), record);
                         }
                       });
                       if (!is_small && parallel::is_main_thread()) exchange_.poll();
                     });
}

/// Carries out what the agents did.
void Coordinator::commit() {
  Claim<std::string> phase;
  Claim<Failure> failure;
  bool used_coins = false;
  inboxes_.drain([&](ThreadInbox& inbox) {
    phase.take(inbox.phase);
    failure.take(inbox.failure);
    notebook_users_.insert(inbox.notebook_users.begin(), inbox.notebook_users.end());
    inbox.notebook_users.clear();
    used_coins |= std::exchange(inbox.used_coins, false);
  });
  if (notebook_users_.size() > 1)
    failure.make(*std::next(notebook_users_.begin()),
                 {Rule::bounded_state, "it wrote in a notebook, as only one agent may"});
  if (failure.agent != none) fail(failure);
  if (phase.agent != none) counter_.begin_phase(phase.value);

  mover_.move_all(lights_, [&](const Move& move) {
    counter_.note_move(move);
    digest_.note_move(move);
    recorder_.note_move(move);
  });
  scheduler_.end_round();
  lights_.switch_on(world_);
  counter_.gather();
  digest_.close_round(used_coins || scheduler_.has_alarms());
}

void Coordinator::apply(AgentIndex agent, const reply::NewState& state) {
  digest_.note_state(agent, state.hash);
  counter_.note_state(state.bits + state.notebook_bits);
  recorder_.note_state(agent, state.bits + state.notebook_bits);
  if (state.notebook_bits > 0) inboxes_.local().notebook_users.push_back(agent);
  const Senses& senses = state.attention.senses;
  const bool by_address = state.attention.lights && state.attention.lights->addressed;
  if (proximity_ && (by_address || senses != Senses{.panorama = senses.panorama,
                                                    .head_count = senses.head_count}))
    inboxes_.local().failure.make(agent, {Rule::proximity, "it asked for coordinates"});
  scheduler_.attend(agent, state.attention, state.alarm);
}

void Coordinator::apply(AgentIndex agent, const reply::NewLight& shown) {
  const ActiveLight light{agent, shown.display.beckons, shown.display.message};
  counter_.note_light(light_bits(fleet_.word_bits, shown.message_bits));
  digest_.note_light(light);
  lights_.add(light, shown.keys, shown.range);
}

void Coordinator::apply(AgentIndex agent, const reply::MoveTo<RationalPoint>& move) {
  refuse(agent, mover_.ask(agent, MoveTarget{move.target}));
}

void Coordinator::apply(AgentIndex agent, const reply::MoveTo<detail::SymbolicMove>& move) {
  refuse(agent, mover_.ask(agent, move.target, lights_));
}

void Coordinator::apply(AgentIndex agent, const reply::Phase& phase) {
  inboxes_.local().phase.make(agent, phase.name);
}

void Coordinator::apply(AgentIndex agent, reply::Note& note) {
  if (proximity_) proximity_->locate(agent, note.annotation);
  recorder_.note(agent, std::move(note.annotation));
}

void Coordinator::apply(AgentIndex agent, reply::Fields& fields) {
  recorder_.note_fields(agent, {std::move(fields.state), std::move(fields.message)});
}

void Coordinator::apply(AgentIndex agent, const reply::Failure& failure) {
  inboxes_.local().failure.make(agent, {failure.rule, failure.what, failure.agents_needed});
}

void Coordinator::refuse(AgentIndex agent, std::optional<Mover::Refusal> refusal) {
  if (refusal) inboxes_.local().failure.make(agent, {refusal->rule, std::move(refusal->why)});
}

void Coordinator::fail(const Claim<Failure>& failure) const {
  const auto& [rule, what, agents_needed] = failure.value;
  if (agents_needed > 0) throw TooFewAgents(agents_needed);
  const FailurePlace place{counter_.rounds() + 1, fleet_.ids[failure.agent]};
  const std::string who = fmt::format("agent {} in round {}", *place.agent, place.round);
  if (!rule) throw RunFailure(rule, place, fmt::format("the algorithm failed: {}: {}", who, what));
  throw RunFailure(rule, place,
                   fmt::format("model violation: {} broke rule {} ({}): {}", who,
                               static_cast<int>(*rule), name_of(*rule), what));
}

void Coordinator::require_progress() const {
  const std::optional<std::uint64_t> period = digest_.period();
  if (!period) return;
  throw RunFailure(
      std::nullopt, {counter_.rounds()},
      fmt::format("no progress after round {}, in phase \"{}\": not all agents have halted, and {}",
                  counter_.rounds(), counter_.phase(),
                  period == 1U ? "nothing changes any more"
                               : fmt::format("they repeat themselves every {} rounds", *period)));
}

}  // namespace coopguard
