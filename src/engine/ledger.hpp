#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "coopguard/geometry/predicates.hpp"
#include "engine/record.hpp"
#include "engine/wire.hpp"
#include "world/world.hpp"

namespace coopguard {

/// Counts rounds, broadcasts, bits, distance and time, by phase.
class Ledger {
 public:
  explicit Ledger(unsigned coordinate_bits);

  void note_state(std::size_t bits);
  void note_light(std::size_t bits);
  void note_move(const Move& move);
  /// The time of the whole round; that spent waiting for the hosts, and the slowest host's.
  void note_time(std::chrono::nanoseconds time) { round_.nanoseconds += time.count(); }
  void note_wait(std::chrono::nanoseconds waiting, std::chrono::nanoseconds in_agents);

  /// Applies to the round that is open.
  void begin_phase(const std::string& name) { phase_name_ = name; }
  void close_round();

  void save(WireWriter& snapshot) const;
  void restore(WireReader& snapshot);

  std::uint64_t rounds() const { return total_.rounds; }
  std::uint64_t broadcasts() const { return total_.broadcasts; }
  const std::string& phase() const { return phase_name_; }

  PhaseCounts total() const { return counts("total", total_); }
  std::vector<PhaseCounts> phases() const;

 private:
  struct Tally {
    std::uint64_t rounds = 0;
    std::uint64_t broadcasts = 0;
    /// In fixed point, so that the sum does not depend on its order or on who moved in a convoy.
    detail::Int128 distance = 0;
    std::size_t peak_state_bits = 0;
    std::size_t peak_light_bits = 0;
    std::int64_t nanoseconds = 0;
    std::int64_t waiting = 0;
    std::int64_t in_agents = 0;

    void add(const Tally& other);
    void save(WireWriter& snapshot) const;
    void restore(WireReader& snapshot);
  };

  struct Phase {
    std::string name;
    Tally tally;
  };

  PhaseCounts counts(const std::string& name, const Tally& tally) const;

  double distance_scale_;
  std::string phase_name_ = "main";
  Tally round_;
  Tally total_;
  std::vector<Phase> phases_;
};

}  // namespace coopguard
