#pragma once

#include <array>
#include <cstdint>
#include <string>

#include "coopguard/geometry/polygon.hpp"
#include "coopguard/options/options.hpp"

// Agents that share a global or the heap lose it when their run is resumed in another process.

namespace coopguard {

/// The run up to that round, and the rest of it.
std::array<RunOptions, 2> parted_at(const RunOptions& run, std::uint64_t round,
                                    const std::string& checkpoint);

/// Starts this program for the whole run, and for each of those parts.
bool ends_alike_if_parted(const Polygon& polygon, const RunOptions& run, std::uint64_t round);

}  // namespace coopguard
