#pragma once

#include <cstdint>

namespace coopguard::fewest {

inline constexpr std::uint64_t usual_effort = 10;
inline constexpr std::uint64_t most_effort = 1'000'000;

/// What is asked of the search, and of its lower bound.
struct Request {
  bool vertex_guards = false;
  std::uint64_t effort = usual_effort;
};

}  // namespace coopguard::fewest
