#include "check/examine.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "coopguard/guarding/verifier.hpp"
#include "engine/fleet.hpp"
#include "support/text.hpp"

namespace coopguard {
namespace {

/// The run that is to equal the plain one.
std::pair<RunOptions, std::size_t> other_way(Fault::Kind kind, RunOptions options) {
  options.sleep = kind != Fault::Kind::sleep;
  return {options, options.sleep ? Examiner::split_hosts : 1};
}

/// An agent after a round.
struct AgentAfter {
  std::string state;
  std::string light;
  RationalPoint position;

  bool operator==(const AgentAfter&) const = default;
};

/// Follows every agent through a watched run.
class History {
 public:
  History(std::size_t agents, const RationalPoint& start)
      : now_(agents, {"", "", start}), convoy_of_(agents, RoundRecord::no_convoy) {}

  const std::vector<std::vector<AgentAfter>>& rounds() const { return rounds_; }

  void add(const RoundRecord& round) {
    for (const auto& [agent, convoy] : round.convoys) convoy_of_[agent] = RoundRecord::no_convoy;
    for (std::size_t agent = 0; agent < now_.size(); ++agent) {
      now_[agent].light.clear();
      const auto move =
          std::ranges::find(round.convoy_moves, convoy_of_[agent], &RoundRecord::Step::who);
      if (move != round.convoy_moves.end()) now_[agent].position = move->to;
    }
    for (const auto& [agent, to] : round.moves) now_[agent].position = to;
    for (const auto& [agent, convoy] : round.convoys) convoy_of_[agent] = convoy;
    for (const auto& [agent, message] : round.lights) now_[agent].light = "lit";
    for (const auto& [agent, fields] : round.watched) {
      if (!fields.state.empty()) now_[agent].state = fields.state;
      now_[agent].light += fields.message;
    }
    rounds_.push_back(now_);
  }

 private:
  std::vector<AgentAfter> now_;
  std::vector<std::uint32_t> convoy_of_;
  std::vector<std::vector<AgentAfter>> rounds_;
};

}  // namespace

std::optional<Fault> Examiner::examine(const Gallery& gallery, const RunOptions& options,
                                       RunRecord& record) const {
  LocalExchange exchange(find_program_);
  try {
    record = emulate(gallery, options, exchange);
  } catch (const RunFailure& failure) {
    return Fault{Fault::Kind::failure, failure.what(), failure.place()};
  } catch (const TooFewAgents& failure) {
    return Fault{Fault::Kind::failure,
                 fmt::format("it has {}, and says that {}", counted(options.agents, "agent"),
                             failure.what())};
  }
  if (!record.finished)
    return Fault{Fault::Kind::endless,
                 fmt::format("it has not ended after {}", counted(record.total.rounds, "round"))};
  if (const Verdict verdict = verify(gallery, record.guards); !verdict.verified())
    return Fault{Fault::Kind::unverified, verdict.covered()
                                              ? "its guards are not connected"
                                              : "its guards do not see all of the polygon"};
  const std::size_t bound =
      algorithm_.guard_bound(vertex_count(gallery.polygon()), hole_count(gallery.polygon()));
  if (record.guards.size() <= bound) return std::nullopt;
  return Fault{Fault::Kind::too_many_guards,
               fmt::format("it places {}, and its bound is {}",
                           counted(record.guards.size(), "guard"), bound)};
}

std::optional<Fault> Examiner::compare(const Gallery& gallery, const RunOptions& options) const {
  const auto outcome = [&](const RunOptions& asked, std::size_t hosts) -> std::string {
    LocalExchange exchange(find_program_, hosts);
    try {
      return std::to_string(emulate(gallery, asked, exchange).digest);
    } catch (const std::runtime_error& failure) {
      return failure.what();
    }
  };
  const std::string plain = outcome(options, 1);
  for (const auto& [kind, what] :
       {std::pair{Fault::Kind::sleep,
                  "a promise to sleep is false: the run differs with --no-sleep"},
        {Fault::Kind::hosts, "the run differs when the agents are split over hosts"}}) {
    if (std::apply(outcome, other_way(kind, options)) != plain) return Fault{kind, what};
  }
  return std::nullopt;
}

void Examiner::locate(Fault& difference, const Gallery& gallery, RunOptions options) const {
  options.watch = "all";
  std::vector<RunFailure> failures;
  const auto history_of = [&](const RunOptions& asked, std::size_t hosts) {
    LocalExchange exchange(find_program_, hosts);
    History history(asked.agents, asked.start);
    try {
      emulate(gallery, asked, exchange,
              {.on_round = [&](const RoundRecord& round) { history.add(round); }});
    } catch (const RunFailure& failure) {
      failures.push_back(failure);
    } catch (const TooFewAgents&) {
      return history.rounds();
    }
    return history.rounds();
  };
  const auto plain = history_of(options, 1);
  const auto other = std::apply(history_of, other_way(difference.kind, options));
  const auto [ours, theirs] = std::ranges::mismatch(plain, other);
  FailurePlace place{static_cast<std::uint64_t>(ours - plain.begin()), std::nullopt};
  difference.what += fmt::format(", first in round {}", place.round);
  if (ours != plain.end() && theirs != other.end()) {
    const auto [one, another] = std::ranges::mismatch(*ours, *theirs);
    place.agent = Fleet(gallery.polygon(), options.agents, options.id_seed, options.perception)
                      .ids[static_cast<std::size_t>(one - ours->begin())];
    difference.what += fmt::format(", in the {} of agent {}",
                                   one->state != another->state   ? "state"
                                   : one->light != another->light ? "light"
                                                                  : "position",
                                   *place.agent);
  } else if (!failures.empty()) {
    const RunFailure& first = *std::ranges::min_element(
        failures, {}, [](const RunFailure& failure) { return failure.place().round; });
    place.agent = first.place().agent;
    difference.what += fmt::format(", where one run stops: {}", first.what());
  }
  difference.place = place;
}

}  // namespace coopguard
