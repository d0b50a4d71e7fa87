#pragma once

#include <optional>
#include <vector>

#include "coopguard/model/lights.hpp"

// Proximity perception: order alone. No type here holds a coordinate, a length, an angle or a
// vertex's identity.
//
// What an agent sees is in counterclockwise order, and nearer first along a ray. On the boundary
// the order starts along the wall ahead. Elsewhere it starts where the agent is heading, or else
// where it came from. Vertices are numbered in that order, from 0, so the numbers at a vertex are
// the same for all agents and rounds.

namespace coopguard {

/// Where a visible point falls among the visible vertices.
struct Bearing {
  bool here = false;  ///< It is the agent's own point, and the rest means nothing.
  Word vertex = 0;    ///< The first vertex that is not before it; their count if all are.
  bool on_vertex = false;
  bool on_its_ray = false;       ///< It is on the ray to that vertex, or on the vertex itself.
  bool behind_previous = false;  ///< It is farther along the ray of the vertex before that one.

  friend bool operator==(const Bearing&, const Bearing&) = default;
};

/// A visible point with a vertex, agents, or both.
struct Sighting {
  std::optional<Word> vertex = {};
  Word agents = 0;
  bool same_ray = false;  ///< As the sighting before it.
  /// The vertex that ends the wall that starts here, if all of that wall is seen.
  std::optional<Word> wall_to = {};

  friend bool operator==(const Sighting&, const Sighting&) = default;
};

/// All that an agent sees around it, in order.
struct Panorama {
  std::vector<Sighting> sightings;
  Word agents_here = 0;
  /// If so, the first and the last ray run along its walls, whose ends are the nearest vertices on
  /// them.
  bool on_boundary = false;
  std::optional<Bearing> came_from = {};  ///< Where its last move began.
  std::optional<Word> heading = {};       ///< The vertex that it is walking toward.

  friend bool operator==(const Panorama&, const Panorama&) = default;
};

template <class Message>
using ProximityLight = BasicLight<Message, Bearing>;

namespace detail {

/// What a ProximityView reads, besides the lights. A part that was not asked for is null.
struct ProximityObservation {
  bool at_vertex = false;
  const Panorama* panorama = nullptr;
  const HeadCount* head_count = nullptr;
};

}  // namespace detail

/// All that an agent knows in a round besides its state.
template <class Message>
class ProximityView : public BasicView<ProximityLight<Message>> {
 public:
  ProximityView(const BasicView<ProximityLight<Message>>& lights,
                const detail::ProximityObservation& observation)
      : BasicView<ProximityLight<Message>>(lights), observation_(observation) {}

  bool at_vertex() const { return observation_.at_vertex; }

  // Each of these needs its entry in the Senses of the agent's Attention.
  const Panorama& panorama() const {
    return detail::requested(observation_.panorama, "its panorama");
  }
  /// The agents on its own point, itself included.
  std::size_t head_count() const { return detail::head_count_in(observation_); }

 private:
  const detail::ProximityObservation& observation_;
};

}  // namespace coopguard
