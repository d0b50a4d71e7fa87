#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "host/wire.hpp"
#include "model/program.hpp"

// A host is a rank that runs agents. It answers each request with a reply. A round takes one, or if
// it is large, several. Both are made of parcels, each a stream of the records below that stands on
// its own. A host numbers its agents from 0. Spans point into the buffer that was read.

namespace coopguard {

/// What lasts of an agent from round to round, apart from its position and its light.
struct AgentMemory {
  std::span<const Limb> state;
  std::span<const Word> notebook;
};

/// What an agent shows.
struct Display {
  bool beckons = false;
  std::optional<std::span<const Limb>> message = {};
};

/// All that a host needs to restore an agent.
struct AgentSnapshot {
  AgentMemory memory;
  Display display;
};

namespace request {

/// The first request of a run, which has no other record. A host answers only if it lacks the
/// algorithm, with a Failure.
struct Briefing {
  std::string algorithm;
  Perception perception = Perception::depth;
  RunSettings settings;
  std::span<const Word> ids;
  bool shares_views = true;            ///< Otherwise each agent gets a view of its own.
  std::size_t threads = 0;             ///< Unless the host is to choose.
  std::span<const Word> watched = {};  ///< IDs, in order.
};

/// The first record of a parcel of a round.
struct Round {
  std::uint64_t number = 0;
  bool is_crowded = false;  ///< So many agents share a view that threads should share their steps.
  /// Those that it will step, if it is worth fetching their data early.
  std::span<const Word> agents = {};
};

/// The host answers with the agent's initial state.
struct Start {
  std::size_t agent = 0;
};

/// The host answers as if the agent had just taken this state and lit this light.
struct Restore {
  std::size_t agent = 0;
  AgentSnapshot snapshot;
};

/// Where the agents of the following steps stand, under depth perception. Their lights come next.
struct DepthViewpoint {
  RationalPoint position;
  std::size_t lights = 0;
};

/// The same under proximity perception, where no coordinate is ever sent.
struct ProximityViewpoint {
  bool at_vertex = false;
  std::size_t lights = 0;
};

/// A light that is seen from the last viewpoint.
template <class Position>
struct VisibleLight {
  Word owner = 0;
  Position position;
  Display display;
};

/// Withdraws the geometry that was sent last. What the next agents asked for follows.
struct ResetSenses {};

/// Steps an agent, with the last viewpoint, its lights and the last geometry.
struct Step {
  std::size_t agent = 0;
};

/// Between rounds: asks for each agent's AgentMemory, in order.
struct AskMemories {};

/// Between rounds: asks for the PeakMemory.
struct AskPeakMemory {};

}  // namespace request

using Requests = RecordStream<request::Step, request::Round, request::DepthViewpoint,
                              request::ProximityViewpoint, request::VisibleLight<RationalPoint>,
                              request::VisibleLight<Bearing>, request::ResetSenses, Look, Outline,
                              std::vector<Crowd>, Panorama, HeadCount, VacancyCount,
                              std::vector<Vacancy>, request::Briefing, request::Start,
                              request::Restore, request::AskMemories, request::AskPeakMemory>;

// An agent whose step changes nothing adds nothing to the reply, and an empty request has an empty
// reply.
namespace reply {

/// Agents of which records may follow, so that their data can be fetched early.
struct Stepped {
  std::span<const Word> agents;
};

/// An agent's state has changed. The state itself stays on the host.
struct NewState {
  std::size_t agent = 0;
  std::uint64_t hash = 0;
  std::size_t bits = 0;
  std::size_t notebook_bits = 0;
  Attention attention;
  std::uint64_t alarm = 0;
};

/// An agent shows a light. An empty display puts out one that would stay.
struct NewLight {
  std::size_t agent = 0;
  Display display;
  std::size_t message_bits = 0;
  Keys keys = {};
  std::optional<KeyRange> range = {};
};

/// An agent moves to a point, or by a SymbolicMove.
template <class Target>
struct MoveTo {
  std::size_t agent = 0;
  Target target;
};

/// An agent names the phase.
struct Phase {
  std::size_t agent = 0;
  std::string name;
};

/// An agent tells the observer something.
struct Note {
  std::size_t agent = 0;
  Annotation annotation;
};

/// A watched agent's new state and message, field by field. Each is empty if there is none.
struct Fields {
  std::size_t agent = 0;
  std::string state;
  std::string message;
  std::string
      notebook;  ///< Its size, and then the index and the value of each word that has changed.
};

/// An agent's step threw, or broke a rule.
struct Failure {
  std::size_t agent = 0;
  std::optional<Rule> rule;
  std::string what;
  std::uint64_t agents_needed = 0;  ///< If it threw TooFewAgents,
  bool is_abandoned = false;        ///< or StepAbandoned.
};

/// The most that the host's process has had resident.
struct PeakMemory {
  std::uint64_t bytes = 0;
};

/// The last record of the last parcel.
struct End {
  std::int64_t nanoseconds = 0;  ///< How long the host was at work.
  std::int64_t serial = 0;       ///< What more threads would not have saved of that.
  bool used_coins = false;
};

}  // namespace reply

using Replies =
    RecordStream<reply::NewState, reply::NewLight, reply::MoveTo<RationalPoint>, reply::End,
                 reply::MoveTo<detail::SymbolicMove>, reply::Phase, reply::Note, reply::Fields,
                 reply::Failure, reply::Stepped, AgentMemory, reply::PeakMemory>;

}  // namespace coopguard
