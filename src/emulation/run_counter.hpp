#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "emulation/record.hpp"
#include "emulation/round_timer.hpp"
#include "host/wire.hpp"

namespace coopguard {

/// Counts rounds, broadcasts, bits, distance and time as they happen, and totals them by phase.
class RunCounter {
 public:
  explicit RunCounter(unsigned coordinate_bits);

  // These four are for any thread.

  /// The thread's counts of the round that is open.
  Counts& round() { return of_threads_.local(); }

  void note_state(std::size_t bits);
  void note_light(std::size_t bits);
  void note_move(const RationalPoint& from, const RationalPoint& to, std::size_t agents);

  void note_times(const RoundTimes& times);
  /// Adds the threads' counts to the round's.
  void gather();

  /// Applies to the round that is open.
  void begin_phase(const std::string& name) { phase_name_ = name; }
  void close_round();

  /// The names of the numbers that save() writes for each phase, in their order.
  static std::vector<std::string> saved_names();
  void save(WireWriter& snapshot) const;
  /// `names` are the saved_names() of the program that saved it. A count that it lacked stays 0.
  void restore(WireReader& snapshot, std::span<const std::string> names);

  std::uint64_t rounds() const { return total_.rounds; }
  std::uint64_t broadcasts() const { return total_.broadcasts; }
  const std::string& phase() const { return phase_name_; }

  double distance_unit() const { return 1 / distance_scale_; }
  PhaseCounts total() const { return total_.named("total"); }
  std::vector<PhaseCounts> phases() const;

 private:
  /// The counts of some rounds, and their times in nanoseconds.
  struct Tally : Counts {
    std::int64_t nanoseconds = 0;
    std::int64_t waiting = 0;
    std::int64_t in_agents = 0;
    std::int64_t overlap = 0;
    std::int64_t serial = 0;
    std::int64_t serial_in_agents = 0;

    /// Visits the Counted of each field.
    template <class Visitor>
    static void for_each_field(Visitor visit);

    void add(const Tally& other);
    void save(WireWriter& snapshot) const;
    void restore(WireReader& snapshot, std::span<const std::string> names);
    PhaseCounts named(const std::string& name) const;
  };

  /// All rounds under one name.
  struct Phase {
    std::string name;
    Tally tally;
  };

  double distance_scale_;
  std::string phase_name_ = "main";
  parallel::PerThread<Counts> of_threads_;
  Tally round_;
  Tally total_;
  std::vector<Phase> phases_;
};

}  // namespace coopguard
