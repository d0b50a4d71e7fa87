#include "engine/coordinator.hpp"

#include <algorithm>
#include <cassert>

#include "geometry/rings.hpp"

namespace coopguard {
namespace {

LocatedPoint locate_start(const Gallery& gallery, const RationalPoint& start) {
  std::optional<LocatedPoint> location = gallery.index().locator.locate(start);
  if (!location) throw std::invalid_argument("the start is outside the polygon");
  return std::move(*location);
}

}  // namespace

Coordinator::Coordinator(const Gallery& gallery, const RunSetup& setup, Exchange& exchange,
                         const RoundHandler& on_round)
    : gallery_(gallery),
      setup_(setup),
      exchange_(exchange),
      fleet_(setup.fleet_in(gallery.polygon())),
      distribution_(fleet_.ids.size(), exchange.hosts()),
      world_(gallery, locate_start(gallery, setup.start), fleet_.ids),
      roster_(world_, fleet_.ids, setup.sleep),
      lights_(world_.triangulation(), fleet_.ids.size()),
      perceiver_(Perceiver::of(setup, {gallery, fleet_.ids, world_, lights_})),
      requests_(distribution_, {world_, roster_, lights_, *perceiver_}, exchange),
      mover_(world_, PositionBound(gallery.polygon(), fleet_.word_bits, setup.start)),
      counter_(coordinate_bits(gallery.polygon())),
      digest_(fleet_.ids, setup.start),
      recorder_(on_round),
      timer_(exchange.hosts()) {}

void Coordinator::begin() {
  counter_.note_times(timer_.time_round([&] {
    open(0, {});
    recorder_.close_round(0, counter_.phase(), world_, lights_);
  }));
}

void Coordinator::open(std::uint64_t round, std::span<const AgentSnapshot> snapshots) {
  brief_hosts(exchange_, setup_, fleet_.word_bits, distribution_.deal(fleet_.ids),
              recorder_.is_traced());
  const std::span<const AgentIndex> all = roster_.begin_round(lights_, round);
  recorder_.note_stepped(all);
  requests_.plan_opening(round, all, snapshots);
  exchange();
  commit();
}

void Coordinator::play_round() {
  assert(!finished());
  counter_.note_times(timer_.time_round([&] {
    const std::uint64_t round = counter_.rounds() + 1;
    const std::span<const AgentIndex> due = roster_.begin_round(lights_, round);
    steps_ += due.size();
    recorder_.note_stepped(due);
    requests_.plan_round(round, due);
    exchange();
    commit();
    recorder_.close_round(round, counter_.phase(), world_, lights_);
  }));
  counter_.close_round();
}

RunRecord Coordinator::take_record() {
  return {.finished = finished(),
          .word_bits = fleet_.word_bits,
          .guards = world_.population().occupied_points(),
          .phases = counter_.phases(),
          .total = counter_.total(),
          .digest = digest_.value(),
          .steps = steps_,
          .channels = std::move(recorder_.channels()),
          .distance_unit = counter_.distance_unit(),
          .epochs = counter_.rounds()};
}

/// Has the hosts step their agents. Nothing that a view shows changes yet.
void Coordinator::exchange() {
  Host* const host = exchange_.own_host();
  if (host != nullptr && host->threads() == threads_)
    hand_over(requests_.take_loose_parcels(), *host);
  const std::size_t batches = requests_.make_batches();
  // Other ranks hear of every round, so that they can ask to stop.
  if (batches == 0 && host != nullptr) return;
  std::span<const Bundle> bundles;
  if (batches <= 1) {
    bundles = requests_.write_batch(0);
    timer_.waiting([&] { bundles = exchange_.round_trip(bundles); });
    return read(bundles);
  }
  const auto write_batch = [&](std::size_t batch) {
    timer_.meanwhile([&] { bundles = requests_.write_batch(batch); });
    return bundles;
  };
  const auto read_batch = [&](std::span<const Bundle> replies) {
    timer_.meanwhile([&] { read(replies); });
  };
  timer_.waiting([&] { exchange_.stream(batches, write_batch, read_batch); });
}

/// One thread writes a parcel, serves it and reads the reply, while its agents are in the cache.
/// That changes only what belongs to those agents, and what is for the next round.
void Coordinator::hand_over(std::span<const RequestWriter::Parcel> parcels, Host& host) {
  timer_.by_turns(parcels, [&](const RequestWriter::Parcel& parcel, auto as_the_host) {
    ThreadInbox& inbox = inboxes_.local();
    recycle(inbox.request);
    recycle(inbox.reply);
    requests_.write_parcel(parcel, inbox.request);
    as_the_host([&] { inbox.used_coins |= host.serve(inbox.request, inbox.reply); });
    read_parcel(0, inbox.reply);
  });
}

void Coordinator::read(std::span<const Bundle> replies) {
  parcels_.clear();
  std::size_t cells = 0;
  for (std::size_t host = 0; host < replies.size(); ++host) {
    for (std::size_t parcel = 0; parcel < replies[host].size(); ++parcel) {
      parcels_.emplace_back(host, &replies[host][parcel]);
      cells += replies[host][parcel].size();
    }
  }
  const bool is_small = cells < 1024 || !perceiver_->is_sharable();
  parallel::for_each(parcels_, is_small ? parcels_.size() : 1,
                     [&](std::pair<std::size_t, const Buffer*> parcel) {
                       read_parcel(parcel.first, *parcel.second);
                       if (!is_small && parallel::is_main_thread()) exchange_.poll();
                     });
}

void Coordinator::read_parcel(std::size_t host, const Buffer& parcel) {
  ThreadInbox& inbox = inboxes_.local();
  inbox.replies.read(parcel, [&]<class Record>(Record& record) {
    if constexpr (std::is_same_v<Record, reply::End>) {
      timer_.note_host(host, record);
      inbox.used_coins |= record.used_coins;
    } else if constexpr (std::is_same_v<Record, reply::Stepped>) {
      prefetch(host, record.agents);
    } else if constexpr (requires { record.agent; }) {
      apply(distribution_.agent_at(host, record.agent), record);
    }
  });
  roster_.flush();
}

/// In a large round the agents lie all over memory, and waiting for each in turn would take most of
/// the time.
void Coordinator::prefetch(std::size_t host, std::span<const Word> numbers) const {
  for (const Word number : numbers) {
    const AgentIndex agent = distribution_.agent_at(host, number);
    roster_.prefetch(agent);
    roster_.waker().prefetch_number(agent);
    world_.prefetch(agent);
    digest_.prefetch(agent);
  }
  for (const Word number : numbers)
    roster_.waker().prefetch_keys(distribution_.agent_at(host, number));
}

/// Carries out what the agents did.
void Coordinator::commit() {
  Claim<std::string> phase;
  Claim<AgentFailure> failure;
  bool used_coins = false;
  inboxes_.drain([&](ThreadInbox& inbox) {
    phase.take(inbox.phase);
    failure.take(inbox.failure);
    notebook_users_.insert(inbox.notebook_users.begin(), inbox.notebook_users.end());
    inbox.notebook_users.clear();
    used_coins |= std::exchange(inbox.used_coins, false);
  });
  if (notebook_users_.size() > 1)
    failure.make(*std::next(notebook_users_.begin()), AgentFailure::second_notebook());
  if (failure.agent != none) failure.value.raise(fleet_.ids[failure.agent], counter_.rounds() + 1);
  if (phase.agent != none) counter_.begin_phase(phase.value);

  mover_.move_all(lights_, [&](const Move& move) {
    counter_.note_move(move.from, move.to, move.agents);
    digest_.note_move(move);
    roster_.note_move(move);
    recorder_.note_move(move);
  });
  roster_.end_round();
  lights_.switch_on(world_);
  counter_.gather();
  digest_.close_round(used_coins || roster_.has_alarms());
}

void Coordinator::apply(AgentIndex agent, const reply::NewState& state) {
  digest_.note_state(agent, state.hash);
  counter_.note_state(state.bits + state.notebook_bits);
  recorder_.note_state(agent, state.bits + state.notebook_bits);
  if (state.notebook_bits > 0) inboxes_.local().notebook_users.push_back(agent);
  if (!perceiver_->allows(state.attention)) refuse(agent, AgentFailure::asks_for_coordinates());
  roster_.attend(agent, state.attention, state.alarm);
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
  const std::optional<MoveTarget> target = perceiver_->resolve(agent, move.target);
  refuse(agent, target ? mover_.ask(agent, *target) : AgentFailure::moves_out_of_view());
}

void Coordinator::apply(AgentIndex agent, const reply::Phase& phase) {
  inboxes_.local().phase.make(agent, phase.name);
}

void Coordinator::apply(AgentIndex agent, reply::Note& note) {
  perceiver_->locate(agent, note.annotation);
  recorder_.note(agent, std::move(note.annotation));
}

void Coordinator::apply(AgentIndex agent, reply::Fields& fields) {
  recorder_.note_fields(
      agent, {std::move(fields.state), std::move(fields.message), std::move(fields.notebook)});
}

void Coordinator::apply(AgentIndex agent, const reply::Failure& failure) {
  inboxes_.local().failure.make(
      agent, {failure.rule, failure.what, failure.agents_needed, failure.is_abandoned});
}

void Coordinator::refuse(AgentIndex agent, std::optional<AgentFailure> failure) {
  if (failure) inboxes_.local().failure.make(agent, std::move(*failure));
}

}  // namespace coopguard
