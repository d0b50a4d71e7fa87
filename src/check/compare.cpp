#include "check/compare.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <utility>

#include "formats/numbers.hpp"
#include "results/positions.hpp"

namespace coopguard {

namespace {

/// An agent after a round. Its state and its message are JSON objects, with a member for each
/// field.
struct AgentAfter {
  std::string state;
  bool is_lit = false;
  std::string message;
  RationalPoint position;
};

/// Follows every agent through a watched run.
class Tracker {
 public:
  Tracker(std::size_t agents, const RationalPoint& start)
      : agents_(agents, {.state = "", .message = "", .position = start}),
        positions_(agents, start) {}

  const std::vector<AgentAfter>& agents() const { return agents_; }

  void add(const RoundRecord& round) {
    positions_.follow(round);
    for (std::size_t agent = 0; agent < agents_.size(); ++agent) {
      agents_[agent].is_lit = false;
      agents_[agent].message.clear();
      agents_[agent].position = positions_.of(agent);
    }
    for (const auto& [agent, message] : round.lights) agents_[agent].is_lit = true;
    for (const auto& [agent, fields] : round.watched) {
      if (!fields.state.empty()) agents_[agent].state = fields.state;
      agents_[agent].message = fields.message;
    }
  }

 private:
  std::vector<AgentAfter> agents_;
  Positions positions_;
};

/// Of two objects that differ.
std::string first_field_apart(const std::string& ours, const std::string& theirs) {
  using Json = nlohmann::ordered_json;
  const auto fields_in = [](const std::string& text) {
    return text.empty() ? Json::object() : Json::parse(text);
  };
  const Json one = fields_in(ours);
  const Json other = fields_in(theirs);
  const auto text_in = [](const Json& fields, const std::string& name) {
    if (!fields.contains(name)) return std::string("absent");
    return fields[name].is_string() ? fields[name].get<std::string>() : fields[name].dump();
  };
  for (const Json* fields : {&one, &other}) {
    for (const auto& [name, value] : fields->items()) {
      if (text_in(one, name) != text_in(other, name))
        return fmt::format("{} is {}, and not {}", name.empty() ? "its kind" : "its field " + name,
                           text_in(one, name), text_in(other, name));
    }
  }
  return "one has a message, and the other none";
}

/// Empty if they are the same.
std::string difference_in(Word id, const AgentAfter& ours, const AgentAfter& theirs) {
  const auto in = [&](const char* part, const std::string& how) {
    return fmt::format(", in the {} of agent {}: {}", part, id, how);
  };
  if (ours.state != theirs.state) return in("state", first_field_apart(ours.state, theirs.state));
  if (ours.is_lit != theirs.is_lit)
    return in("light", ours.is_lit ? "it is on, and not off" : "it is off, and not on");
  if (ours.message != theirs.message)
    return in("light", first_field_apart(ours.message, theirs.message));
  if (ours.position == theirs.position) return "";
  return in("position", fmt::format("it is on grid point {}, and not {}",
                                    to_short_text(ours.position), to_short_text(theirs.position)));
}

}  // namespace

Comparison::Comparison(const Gallery& gallery, RunSetup setup, ProgramLookup find_program)
    : gallery_(gallery),
      setup_(std::move(setup)),
      find_program_(std::move(find_program)),
      plain_(play({}, setup_)) {}

Comparison::Course Comparison::play(const Way& way, RunSetup setup,
                                    const RoundHandler& on_round) const {
  Course course;
  setup.sleep = way.sleep;
  LocalExchange exchange(find_program_, way.hosts);
  const auto note = [&](const RunProgress& progress, const Snapshotter& /*snapshot*/) {
    course.digests.push_back(progress.digest);
    return true;
  };
  try {
    emulate_in(way.engine, gallery_, setup, exchange,
               {.on_progress = note, .on_round = on_round, .on_end = note});
  } catch (const RunFailure& failure) {
    course.failure = failure.what();
    course.failing_agent = failure.place().agent;
  } catch (const TooFewAgents& failure) {
    course.failure = failure.what();
  }
  return course;
}

std::optional<std::uint64_t> Comparison::first_round_apart(const Way& way) const {
  const Course other = play(way, setup_);
  if (other.digests == plain_.digests && other.failure == plain_.failure) return std::nullopt;
  return std::ranges::mismatch(plain_.digests, other.digests).in1 - plain_.digests.begin();
}

Difference Comparison::explain(const Way& way, std::uint64_t round) const {
  RunSetup watched = setup_;
  watched.watched = setup_.fleet_in(gallery_.polygon()).ids;
  watched.max_rounds = round;
  Difference difference{.place = {round}, .what = fmt::format("first in round {}", round)};

  std::vector<Tracker> trackers(2, Tracker(setup_.agents, setup_.start));
  for (const bool is_plain : {true, false}) {
    const Course course = play(is_plain ? Way{} : way, watched, [&](const RoundRecord& record) {
      trackers[is_plain ? 0 : 1].add(record);
    });
    if (course.failure.empty()) continue;
    difference.place.agent = course.failing_agent;
    difference.what += ", where one run stops: " + course.failure;
    return difference;
  }
  for (std::size_t agent = 0; agent < setup_.agents; ++agent) {
    const std::string how = difference_in(watched.watched[agent], trackers[0].agents()[agent],
                                          trackers[1].agents()[agent]);
    if (how.empty()) continue;
    difference.place.agent = watched.watched[agent];
    difference.what += how;
    return difference;
  }
  difference.what +=
      ", though in no field that a trace shows: in a notebook, in who beckons, or in the digest "
      "itself";
  return difference;
}

}  // namespace coopguard
