#pragma once

#include <bit>
#include <cstdint>
#include <optional>
#include <utility>

#include "geometry/hash.hpp"

namespace coopguard {

/// Notices, by Brent's method, that a run repeats itself. The configuration lacks the marks of an
/// agent's last move, so a cycle counts only when it has been gone round twice. Snapshots store
/// these fields.
struct CycleFinder {
  std::uint64_t rounds = 0;
  std::uint64_t previous = 0;   ///< The hash of the last configuration.
  std::uint64_t milestone = 0;  ///< That of the last round 2^k.
  std::uint64_t lap = 0;  ///< The chain of the configurations since the milestone was last met.
  std::uint64_t lap_start = 0;
  std::optional<std::uint64_t> last_lap;
  /// Set once the run repeats itself every so many rounds, as it then will for ever.
  std::optional<std::uint64_t> period;

  /// A round in which coins were used, or after which a countdown runs, need not come again, even
  /// if its configuration does.
  void add(std::uint64_t configuration, bool is_unrepeatable) {
    if (rounds > 0 && configuration == previous && !is_unrepeatable) period = 1;
    lap = hash_combine(lap, configuration + (is_unrepeatable ? rounds : 0));
    if (rounds > 1 && configuration == milestone) {
      if (last_lap == lap) period = rounds - lap_start;
      last_lap = std::exchange(lap, 0);
      lap_start = rounds;
    }
    if (std::has_single_bit(rounds)) {
      milestone = configuration;
      lap = 0;
      last_lap.reset();
    }
    previous = configuration;
    ++rounds;
  }
};

}  // namespace coopguard
