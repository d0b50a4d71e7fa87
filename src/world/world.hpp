#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <queue>
#include <span>
#include <vector>
#include "support/parallel.hpp"
#include "world/population.hpp"
#include "world/viewer.hpp"

namespace coopguard {

/// One agent, or a convoy, going from one point to another.
struct Move {
  RationalPoint from;
  RationalPoint to;
  std::size_t agents = 0;
  std::uint64_t signature = 0;  ///< The sum of the agents' signatures.
  std::uint32_t who = none;     ///< The agent, or the convoy.
  bool is_convoy = false;
};

/// What an agent can tell of its last move, under proximity perception.
struct LastMove {
  std::optional<RationalPoint> came_from;
  std::optional<Point> heading;

  friend bool operator==(const LastMove&, const LastMove&) = default;
};

/// Where an agent has asked to go.
struct MoveTarget {
  RationalPoint destination;
  std::optional<Point> heading =
      {};  ///< The vertex that lies beyond it, if it is a stop on a walk.
};

/// An agent that falls asleep, and whom it follows.
struct Follower {
  AgentIndex agent;
  AgentIndex leader;
};

/// The index of an ID among the ascending IDs, or none.
AgentIndex index_of(std::span<const Word> ids, Word id);

/// An agent's share in the hash of a set of agents. Sums of these let a convoy be hashed in O(1).
std::uint64_t signature_of(Word id);

/// The hidden polygon, and where the agents are in it.
class World {
 public:
  World(const Gallery& gallery, const LocatedPoint& start, std::span<const Word> ids);

  const LocatedPoint& location(AgentIndex agent) const {
    const Body& body = bodies_[agent];
    return body.convoy == none ? body.location : convoys_[body.convoy].location;
  }

  void prefetch(AgentIndex agent) const { __builtin_prefetch(&bodies_[agent].convoy); }

  /// None if it is in none.
  std::uint32_t convoy_of(AgentIndex agent) const { return bodies_[agent].convoy; }

  /// Only proximity perception needs them. Call it before anyone moves.
  void keep_last_moves() { pasts_.resize(bodies_.size()); }
  LastMove last_move(AgentIndex agent) const;

  const Triangulation& triangulation() const { return index_.triangulation; }
  const Population& population() const { return population_; }
  /// The calling thread's.
  Viewer& viewer() { return viewers_.local(); }

  /// Nothing if the agent does not see the point.
  std::optional<LocatedPoint> locate_in_sight(AgentIndex agent, const RationalPoint& point);

  /// Sets an agent that is in no convoy down anywhere. Threads may do so for different agents.
  Move put(AgentIndex agent, const LocatedPoint& location, LastMove last_move);

  /// Puts each follower into the convoy that follows its leader from its point. They must be in
  /// order, and new convoys are numbered in the order of their first members.
  void join_convoys(std::span<const Follower> followers);
  /// Does nothing to an agent that is in none.
  void leave_convoys(std::span<const AgentIndex> agents);
  /// Brings those of the leader's convoys that see its place there, and appends their moves.
  /// Threads may do so for different leaders.
  void summon_convoys(AgentIndex leader, const LocatedPoint& destination, std::vector<Move>& moves);

  /// Gives each follower the convoy of that number. Throws std::invalid_argument unless those of
  /// one number have one place and one leader, and the other agents have none.
  void regroup(std::span<const std::uint32_t> convoys);

 private:
  using ConvoyId = std::uint32_t;

  struct Body {
    LocatedPoint location;  ///< Stale while it is in a convoy.
    ConvoyId convoy = none;
    ConvoyId first_following = none;  ///< Heads the list of the convoys that follow it.
  };

  struct Past {
    LastMove last_move;
    std::uint64_t joined_at = 0;  ///< Its convoy's `moves` when it joined.
  };

  struct Convoy {
    LocatedPoint location;
    std::size_t agents = 0;
    std::uint64_t signature = 0;
    AgentIndex leader = none;
    ConvoyId next_following = none;
    RationalPoint came_from = {};
    std::uint64_t moves = 0;
  };

  void open_convoy(ConvoyId id, const LocatedPoint& location, AgentIndex leader);
  ConvoyId convoy_for(Follower follower) const;
  void open_convoy_for(Follower follower);
  void leave_convoy(AgentIndex agent);

  void add_member(AgentIndex agent, ConvoyId id);

  void relocate(LocatedPoint& location, const LocatedPoint& destination, std::size_t agents);

  const detail::GalleryIndex& index_;
  std::span<const Word> ids_;
  std::vector<Body> bodies_;
  std::vector<Past> pasts_;  ///< Empty unless trails are kept.
  std::vector<Convoy> convoys_;
  /// The lowest is taken first, so the numbers in use decide the next one.
  std::priority_queue<ConvoyId, std::vector<ConvoyId>, std::greater<>> unused_convoys_;
  parallel::SharedList<ConvoyId> emptied_;
  std::vector<AgentIndex> founder_of_;  ///< For each leader, while many join.
  Population population_;
  KnownLines lines_;
  parallel::PerThread<Viewer> viewers_;
};

}  // namespace coopguard
