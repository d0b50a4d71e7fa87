#pragma once

#include <cstdint>

namespace coopguard {

/// The program's exit statuses; see docs/commands.md.
enum class Exit : std::uint8_t {
  done = 0,
  not_verified = 1,
  bad_input = 2,
  failed = 3,
  stopped = 4
};

}  // namespace coopguard
