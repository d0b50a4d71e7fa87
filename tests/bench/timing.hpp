#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <limits>
#include <stdexcept>
#include <vector>

#include "support/stopwatch.hpp"

namespace coopguard::test {

/// Returns a count, which must not be zero, so that the work is not optimized away.
using Work = std::function<std::size_t()>;

/// Times the works in turn, again and again, so that a busy moment favours none of them.
inline std::vector<double> fastest_seconds(const std::vector<Work>& works, int repetitions) {
  std::vector<double> fastest(works.size(), std::numeric_limits<double>::infinity());
  for (int repetition = 0; repetition < repetitions; ++repetition) {
    for (std::size_t i = 0; i < works.size(); ++i) {
      const Stopwatch stopwatch;
      if (works[i]() == 0) throw std::logic_error("the work came to nothing");
      fastest[i] = std::min(fastest[i], stopwatch.seconds());
    }
  }
  return fastest;
}

/// The exit status of a measuring program.
inline int run_tool(const std::function<void()>& body) {
  try {
    body();
    return 0;
  } catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 1;
  }
}

}  // namespace coopguard::test
