#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <string_view>

#include "coopguard/model/detail/make_program.hpp"

// All that a program with algorithms of its own must include; see docs/writing-an-algorithm.md.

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

int run_main(int argc, const char* const* argv, std::span<const AddedAlgorithm> added);

}  // namespace detail

/// The whole coopguard program, with these algorithms before the built-in ones, so that the first
/// is the default. Each has a `static constexpr Description description`. Returns the exit status.
template <detail::Algorithm... Algorithms>
int run_main(int argc, const char* const* argv) {
  static_assert((detail::is_fit_name(Algorithms::description.name) && ...),
                "an algorithm's name has lower-case letters, digits and hyphens");
  const std::array<detail::AddedAlgorithm, sizeof...(Algorithms)> added{
      detail::AddedAlgorithm{Algorithms::description, &detail::program_of<Algorithms>}...};
  return detail::run_main(argc, argv, added);
}

}  // namespace coopguard
