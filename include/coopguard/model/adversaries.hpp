#pragma once

#include <cstdint>

namespace coopguard {

/// Who acts when; see docs/adversaries.md. Each allows all that the one before it does.
enum class Scheduler : std::uint8_t { fsync, ssync, async };

/// Kinds of adversary: those that an algorithm tolerates, or those of a run. By default none.
struct Adversaries {
  Scheduler scheduler = Scheduler::fsync;
  bool non_rigid = false;
  bool crashes = false;
  bool private_frames = false;
  bool scattered_starts = false;

  static constexpr Adversaries all() { return {Scheduler::async, true, true, true, true}; }

  friend bool operator==(const Adversaries&, const Adversaries&) = default;
};

}  // namespace coopguard
