#pragma once

#include <cstddef>
#include <string>

#include "coopguard/geometry/gallery.hpp"
#include "emulation/setup.hpp"
#include "geometry/random.hpp"

namespace coopguard::test {

/// Three schedulers, each with or without each of the four other adversaries.
inline constexpr std::size_t mixes = 48;

/// A run under that mix, with enough survivors, and with all else chosen at random.
RunSetup setup_under(std::size_t mix, const std::string& algorithm, const Gallery& gallery,
                     Random& random);

}  // namespace coopguard::test
