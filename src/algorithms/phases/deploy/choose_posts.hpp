#pragma once

#include <array>

#include "coopguard/model/parameters.hpp"
#include "guarding/fewest/search/within_a_step.hpp"

namespace coopguard::phases {

/// Those of an algorithm whose agents piece the polygon together.
inline constexpr std::array post_parameters{
    AlgorithmParameter{"fewest", 0, 1, "1 searches for few guards, in place of the theorem's"},
    AlgorithmParameter{"effort", fewest::usual_effort, fewest::most_effort, "of that search"}};

/// The search that an algorithm's parameters ask for, if any.
inline std::optional<fewest::Request> search_in(const Parameters& parameters) {
  if (!parameters.has("fewest") || parameters["fewest"] == 0) return std::nullopt;
  return fewest::Request{.effort = parameters.has("effort") ? parameters["effort"]
                                                            : fewest::usual_effort};
}

/// The posts in a polygon that an agent has in scratch memory. Only the theorem's come with
/// channels and triangles.
inline Solution choose_posts(const Gallery& gallery, const Parameters& parameters,
                             Construction construction = Construction::channels) {
  const std::optional<fewest::Request> request = search_in(parameters);
  if (!request) return solve(gallery, construction);
  return {
      .posts = fewest::search_within_a_step(gallery, *request), .channels = {}, .triangles = {}};
}

}  // namespace coopguard::phases
