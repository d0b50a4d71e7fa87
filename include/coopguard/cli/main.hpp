#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <string_view>

#include "coopguard/model/description.hpp"

// All that a program with algorithms of its own must include; see docs/writing-an-algorithm.md.

namespace coopguard {

namespace detail {

int run_main(int argc, const char* const* argv, std::span<const AddedAlgorithm> added);

}  // namespace detail

/// The whole coopguard program, with these algorithms before the built-in ones, so that the first
/// is the default. Each has a `static constexpr Description description`. Returns the exit status.
template <detail::Algorithm... Algorithms>
int run_main(int argc, const char* const* argv) {
  const std::array<detail::AddedAlgorithm, sizeof...(Algorithms)> added{
      detail::added_algorithm<Algorithms>()...};
  return detail::run_main(argc, argv, added);
}

}  // namespace coopguard
