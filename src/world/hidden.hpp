#pragma once

// Every header of the world includes this one. Only the targets that link the world define the
// macro, so neither an algorithm nor a host can reach the polygon, even by a relative path.
#ifndef COOPGUARD_MAY_SEE_THE_WORLD
#error "the polygon is hidden: algorithms and hosts may not include the world"
#endif

#include <cstddef>
#include <cstdint>

namespace coopguard {

/// An agent's position in the fleet, which is in order of ID. Agents are never told it.
using AgentIndex = std::uint32_t;

/// How many agents or lights a thread takes at a time, where each costs about a cache miss.
inline constexpr std::size_t grain = 256;

}  // namespace coopguard
