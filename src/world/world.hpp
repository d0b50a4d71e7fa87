#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <queue>
#include <span>
#include <vector>
#include "support/parallel.hpp"
#include "support/prefetch.hpp"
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
    const ConvoyId id = convoy_of_[agent];
    return id == none ? locations_[agent] : convoys_[id].location;
  }

  /// Starts to load where it would be in no convoy.
  void prefetch(AgentIndex agent) const {
    prefetch_memory(&convoy_of_[agent]);
    prefetch_memory(&locations_[agent].point);
    prefetch_memory(&locations_[agent].edge);
  }

  /// For items in order of the vertex_key() of their agents: puts those whose key is 0 in order of
  /// position, and keeps the order on each point.
  template <class Items, class KeyOf, class AgentOf>
  void sort_off_the_vertices(Items&& items, KeyOf key_of, AgentOf agent_of) const {
    const auto point_of = [&](const auto& item) -> const RationalPoint& {
      return location(std::invoke(agent_of, item)).point;
    };
    if (items.empty() || std::invoke(key_of, items.front()) != 0) return;
    const auto off = std::ranges::equal_range(items, 0U, {}, key_of);
    if (!std::ranges::is_sorted(off, {}, point_of)) std::ranges::stable_sort(off, {}, point_of);
  }

  /// None if it is in none.
  std::uint32_t convoy_of(AgentIndex agent) const { return convoy_of_[agent]; }

  /// Only proximity perception needs them. Call it before anyone moves.
  void keep_last_moves() { pasts_.resize(ids_.size()); }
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
  ConvoyId convoy_for(Follower follower);
  void leave_convoy(AgentIndex agent);

  void add_member(AgentIndex agent, ConvoyId id);

  void relocate(LocatedPoint& location, const LocatedPoint& destination, std::size_t agents);

  const detail::GalleryIndex& index_;
  std::span<const Word> ids_;
  // For each agent:
  std::vector<LocatedPoint> locations_;  ///< Stale while it is in a convoy.
  std::vector<ConvoyId> convoy_of_;
  std::vector<ConvoyId> first_following_;  ///< Heads the list of the convoys that follow it.
  std::vector<Past> pasts_;                ///< Empty unless trails are kept.
  std::vector<Convoy> convoys_;
  /// The lowest is taken first, so the numbers in use decide the next one.
  std::priority_queue<ConvoyId, std::vector<ConvoyId>, std::greater<>> unused_convoys_;
  parallel::SharedList<ConvoyId> emptied_;

  Population population_;
  KnownLines lines_;
  parallel::PerThread<Viewer> viewers_;
};

}  // namespace coopguard
