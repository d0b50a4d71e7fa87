#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "results/scene.hpp"

namespace coopguard {

/// A trace file that has been read.
struct Trace {
  Scene scene;        ///< As of its last round, or of the one that was asked for.
  std::string lines;  ///< Its whole lines, in the newest version.
  bool cut_short = false;
  std::uint64_t rounds = 0;
};

bool looks_like_trace(std::string_view text);

/// Throws InputError, but not for a last line that is torn.
Trace read_trace(std::string_view text, std::optional<std::uint64_t> round = {});

}  // namespace coopguard
