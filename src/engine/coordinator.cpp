#include "engine/coordinator.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "engine/stopwatch.hpp"
#include "geometry/rings.hpp"

namespace coopguard {
namespace {

using std::chrono::nanoseconds;

Place place_of_start(const Gallery& gallery, const RationalPoint& start) {
  std::optional<Place> place = gallery.chart().locator.locate(start);
  if (!place) throw std::invalid_argument("the start is outside the polygon");
  return std::move(*place);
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
      world_(gallery, place_of_start(gallery, options.start), fleet_.ids),
      roster_(world_, fleet_.ids, options.sleep),
      proximity_(options.perception == Perception::depth
                     ? nullptr
                     : std::make_unique<Proximity>(gallery, world_)),
      dispatcher_(fleet_, exchange.hosts(), world_, proximity_.get()),
      mover_(world_, proximity_.get(), fleet_.ids),
      ledger_(coordinate_bits(gallery.polygon())),
      digest_(fleet_.ids, options.start),
      chronicler_(on_round),
      replies_(exchange.hosts()) {}

void Coordinator::begin() {
  const Stopwatch stopwatch;
  chronicler_.note_stepped(roster_.call(lights_));
  hear(dispatcher_.brief(options_.algorithm));
  chronicler_.close_round(0, ledger_.phase(), world_, lights_);
  ledger_.note_time(stopwatch.elapsed());
}

void Coordinator::play_round() {
  const Stopwatch stopwatch;
  const std::span<AgentIndex> due = roster_.call(lights_);
  steps_ += due.size();
  chronicler_.note_stepped(due);
  hear(dispatcher_.show(due, roster_, lights_));
  chronicler_.close_round(ledger_.rounds() + 1, ledger_.phase(), world_, lights_);
  ledger_.note_time(stopwatch.elapsed());
  ledger_.close_round();
}

RunRecord Coordinator::take_record() {
  std::uint64_t host_memory = 0;
  for (const Buffer& reply : ask_all(Request::peak_memory))
    host_memory = std::max(host_memory, reply.front());
  return {finished(),       fleet_.word_bits, world_.occupied_points(),
          ledger_.phases(), ledger_.total(),  digest_.value(),
          steps_,           host_memory,      chronicler_.take_channels()};
}

std::vector<Buffer> Coordinator::ask_all(Request question) {
  std::vector<Buffer> answers(exchange_.hosts());
  exchange_.round_trip(std::vector(answers.size(), Buffer{static_cast<Cell>(question)}), answers);
  return answers;
}

/// Has the hosts step their agents, and carries out what those do.
void Coordinator::hear(std::span<const Buffer> requests) {
  std::swap(seen_, lights_);
  lights_.clear();
  const Stopwatch stopwatch;
  exchange_.round_trip(requests, replies_);
  const nanoseconds waited = stopwatch.elapsed();

  phase_.agent = none;
  nanoseconds slowest{0};
  for (std::size_t host = 0; host < replies_.size(); ++host)
    slowest = std::max(slowest, read_reply(host));
  ledger_.note_wait(waited, slowest);
  for (const Move& move : mover_.move_all(seen_)) {
    ledger_.note_move(move);
    digest_.note_move(move);
    chronicler_.note_move(move);
  }
  for (const auto& [agent, why] : mover_.refusals()) failure_.make(agent, {Rule::moves, why});
  if (scribes_.size() > 1) {
    failure_.make(*std::next(scribes_.begin()),
                  {Rule::bounded_state, "it wrote in a notebook, as only one agent may"});
  }
  if (failure_.agent != none) fail();
  if (phase_.agent != none) ledger_.begin_phase(phase_.value);

  roster_.dismiss();
  lights_.raise(world_);
  digest_.close_round();
}

/// Returns the time that the host spent.
nanoseconds Coordinator::read_reply(std::size_t host) {
  for (WireReader reply(replies_[host]); !reply.done();) {
    const auto tag = reply.take<Reply>();
    if (tag == Reply::end) return nanoseconds(reply.take<nanoseconds::rep>());
    const AgentIndex agent = dispatcher_.first_agent(host) + reply.take<AgentIndex>();
    if (tag == Reply::state) {
      set_state(agent, reply);
    } else if (tag == Reply::light) {
      set_light(agent, reply);
    } else if (tag == Reply::move) {
      mover_.ask(agent, reply.take<RationalPoint>());
    } else if (tag == Reply::stride) {
      mover_.ask(agent, {reply.take<detail::Stride::Kind>(), reply.take<Word>()}, seen_);
    } else if (tag == Reply::note) {
      auto note = reply.take<Annotation>();
      if (proximity_) proximity_->locate(agent, note);
      chronicler_.note(agent, std::move(note));
    } else if (tag == Reply::phase) {
      phase_.make(agent, reply.take<std::string>());
    } else {
      failure_.make(agent, {reply.take<std::optional<Rule>>(), reply.take<std::string>()});
    }
  }
  return nanoseconds(0);
}

void Coordinator::set_state(AgentIndex agent, WireReader& reply) {
  digest_.note_state(agent, reply.take<std::uint64_t>());
  const auto bits = reply.take<std::size_t>();
  const auto notebook_bits = reply.take<std::size_t>();
  ledger_.note_state(bits + notebook_bits);
  chronicler_.note_state(agent, bits + notebook_bits);
  if (notebook_bits > 0) scribes_.insert(agent);
  const auto attention = reply.take<Attention>();
  if (proximity_ && attention.senses != Senses{.panorama = attention.senses.panorama}) {
    failure_.make(agent, {Rule::proximity, "it asked for coordinates"});
  }
  roster_.attend(agent, attention);
}

void Coordinator::set_light(AgentIndex agent, WireReader& reply) {
  Lights::Lamp lamp{agent};
  std::size_t message_bits = 0;
  reply.read(lamp.beckons, lamp.message, message_bits, lamp.keys);
  ledger_.note_light(light_bits(fleet_.word_bits, message_bits));
  digest_.note_light(lamp);
  lights_.add(std::move(lamp));
}

void Coordinator::fail() const {
  const auto& [rule, what] = failure_.value;
  const std::string who =
      fmt::format("agent {} in round {}", fleet_.ids[failure_.agent], ledger_.rounds() + 1);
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
                  ledger_.rounds(), ledger_.phase(),
                  period == 1U ? "nothing changes any more"
                               : fmt::format("they repeat themselves every {} rounds", *period)));
}

}  // namespace coopguard
