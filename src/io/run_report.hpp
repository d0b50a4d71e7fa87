#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "coopguard/guarding/verifier.hpp"
#include "engine/record.hpp"
#include "guarding/channel.hpp"

namespace coopguard {

/// All that is told of a run, besides its polygon. Points are on the grid.
struct RunReport {
  struct Options {
    std::string polygon;  ///< Its path.
    RationalPoint start;
    std::optional<std::uint64_t> id_seed;
    bool sleep = true;
    std::optional<std::uint64_t> max_rounds;
  };

  struct Seconds {
    double total = 0;
    double read = 0;  ///< With triangulating.
    double verify = 0;
    double checkpoint = 0;
  };

  std::string algorithm;
  std::string perception;
  std::size_t agents = 0;
  std::size_t ranks = 0;
  std::size_t guard_bound = 0;
  Options options;
  RunRecord record;
  std::vector<Channel> channels;
  Verdict verdict;
  Seconds seconds;
  std::uint64_t restarts = 0;
  std::uint64_t coordinator_memory = 0;  ///< Its peak, in bytes.
};

/// All that is told of a centralized solution.
struct SolveReport {
  std::string polygon;  ///< Its path.
  bool with_channels = false;
  bool vertex_guards = false;
  std::size_t guard_bound = 0;
  std::vector<RationalPoint> guards;
  std::vector<Channel> channels;
  Verdict verdict;
  RunReport::Seconds seconds;
};

}  // namespace coopguard
