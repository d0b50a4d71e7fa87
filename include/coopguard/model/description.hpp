#pragma once

#include <cstddef>
#include <string_view>

#include "coopguard/model/adversaries.hpp"
#include "coopguard/model/detail/make_program.hpp"

namespace coopguard {

/// What the commands say of an algorithm. None of it reaches an agent.
struct Description {
  using Count = std::size_t (*)(std::size_t vertices, std::size_t holes);

  std::string_view name;  ///< For --algorithm: lower-case letters, digits and hyphens.
  Count agents;           ///< The fewest that it needs.
  Count guard_bound = agents;
  std::string_view round_bound = "no bound";  ///< Such as "O(n^2 log n)".
  std::string_view broadcast_bound = "no bound";
  std::string_view source = "yours";
  /// In any mix. `check` tries these, and `run` warns of others.
  Adversaries tolerates = {};
};

namespace detail {

/// An algorithm that a user's program adds to the built-in ones.
struct AddedAlgorithm {
  Description description;
  const Program* program;
};

/// The name goes into file names, and results of `solve` are known by theirs.
constexpr bool is_fit_name(std::string_view name) {
  return !name.empty() && name.front() != '-' && !name.starts_with("centralized") &&
         name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-") == std::string_view::npos;
}

template <Algorithm A>
constexpr AddedAlgorithm added_algorithm() {
  static_assert(is_fit_name(A::description.name),
                "an algorithm's name has lower-case letters, digits and hyphens");
  return {A::description, &program_of<A>};
}

}  // namespace detail

}  // namespace coopguard
