#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <queue>
#include <span>
#include <vector>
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

  /// None if it is in none.
  std::uint32_t convoy_of(AgentIndex agent) const { return bodies_[agent].convoy; }

  /// Only proximity perception needs them. Call it before anyone moves.
  void keep_last_moves() { pasts_.resize(bodies_.size()); }
  LastMove last_move(AgentIndex agent) const;

  const Triangulation& triangulation() const { return index_.triangulation; }
  const Population& population() const { return population_; }
  Viewer& viewer() { return viewer_; }

  /// Moves an agent that is in no convoy. Nothing happens, or is returned, if it does not see the
  /// point.
  std::optional<Move> move(AgentIndex agent, const MoveTarget& target);

  /// Sets an agent that is in no convoy down anywhere, as a snapshot has it.
  Move put(AgentIndex agent, const LocatedPoint& location, LastMove last_move);

  /// Puts the agent into the convoy that follows the leader from the agent's point.
  void join_convoy(AgentIndex agent, AgentIndex leader);
  /// Does nothing to an agent that is in none.
  void leave_convoy(AgentIndex agent);
  /// Brings those of the leader's convoys that see its place there, and appends their moves.
  void summon_convoys(AgentIndex leader, const LocatedPoint& destination, std::vector<Move>& moves);

  /// Gives each follower the convoy of that number. Throws std::invalid_argument unless those of
  /// one number have one place and one leader, and the other agents have none.
  void regroup(std::span<const std::uint32_t> convoys);

 private:
  using ConvoyId = std::uint32_t;

  struct Body {
    LocatedPoint location;  ///< Stale while it is in a convoy.
    std::uint64_t signature = 0;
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
  void add_member(AgentIndex agent, ConvoyId id);

  void relocate(LocatedPoint& location, const LocatedPoint& destination, std::size_t agents);

  const detail::GalleryIndex& index_;
  std::vector<Body> bodies_;
  std::vector<Past> pasts_;  ///< Empty unless trails are kept.
  std::vector<Convoy> convoys_;
  /// The lowest is taken first, so the numbers in use decide the next one.
  std::priority_queue<ConvoyId, std::vector<ConvoyId>, std::greater<>> unused_convoys_;
  Population population_;
  Viewer viewer_;
};

}  // namespace coopguard
