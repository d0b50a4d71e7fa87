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

/// A visible vertex on which no agent stands.
struct Vacancy {
  Point point;
  /// Whether one of its two walls is hidden where they meet, so that more of the polygon lies
  /// behind it.
  bool casts_shadow = false;
};

/// How many vacancies there are.
struct VacancyCount {
  std::size_t all = 0;
  std::size_t casting_shadows = 0;
};

namespace detail {

/// What a View reads, besides the lights. A part that was not asked for is null.
struct DepthObservation {
  RationalPoint position;
  const Look* look = nullptr;
  const Outline* visibility_polygon = nullptr;
  const std::vector<Crowd>* agents = nullptr;
  const HeadCount* head_count = nullptr;
  const VacancyCount* vacancy_count = nullptr;
  const std::vector<Vacancy>* vacancies = nullptr;
  mutable SharedResult shared = {};  ///< Of from_view().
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
  /// The agents on its own point, itself included.
  std::size_t head_count() const { return detail::head_count_in(observation_); }
  VacancyCount vacancy_count() const {
    return detail::requested(observation_.vacancy_count, "the count of vacancies");
  }
  /// In the order of a look.
  const std::vector<Vacancy>& vacancies() const {
    return detail::requested(observation_.vacancies, "the vacancies");
  }

  /// As from_lights(), for a function of the whole view. The view that it gets has an ID of 0.
  template <class T>
  std::shared_ptr<const T> from_view(T (*deduce)(const View&)) const {
    return observation_.shared.of(deduce, View(this->anonymous(), observation_));
  }

 private:
  const detail::DepthObservation& observation_;
};

}  // namespace coopguard
