#pragma once

#include <cstddef>
#include <vector>

#include "coopguard/geometry/look.hpp"
#include "coopguard/geometry/rational_point.hpp"
#include "coopguard/model/lights.hpp"

// Depth perception: exact coordinates, in a common frame.

namespace coopguard {

template <class Message>
using Light = BasicLight<Message, RationalPoint>;

/// The agents on one point. An agent that shows no light is anonymous.
struct Crowd {
  RationalPoint position;
  std::size_t count = 0;
};

namespace detail {

/// What a View reads, besides the lights. A part that was not asked for is null.
struct DepthObservation {
  RationalPoint position;
  const Look* look = nullptr;
  const Outline* visibility_polygon = nullptr;
  const std::vector<Crowd>* agents = nullptr;
};

}  // namespace detail

/// All that an agent knows in a round besides its state.
template <class Message>
class View : public BasicView<Light<Message>> {
 public:
  View(const BasicView<Light<Message>>& lights, const detail::DepthObservation& observation)
      : BasicView<Light<Message>>(lights), observation_(observation) {}

  const RationalPoint& position() const { return observation_.position; }

  // Each of these needs its entry in the Senses of the agent's Attention.
  const Look& look() const { return detail::requested(observation_.look, "a look"); }
  const Outline& visibility_polygon() const {
    return detail::requested(observation_.visibility_polygon, "its visibility polygon");
  }
  /// In order of position, the agent's own point included.
  const std::vector<Crowd>& agents() const {
    return detail::requested(observation_.agents, "the agents");
  }

 private:
  const detail::DepthObservation& observation_;
};

}  // namespace coopguard
