#pragma once

#include <algorithm>
#include <chrono>
#include <vector>

#include "host/protocol.hpp"
#include "support/parallel.hpp"
#include "support/stopwatch.hpp"

namespace coopguard {

/// The wall time of a round.
struct RoundTimes {
  std::chrono::nanoseconds whole{0};
  std::chrono::nanoseconds waiting{0};           ///< For the hosts.
  std::chrono::nanoseconds sharable{0};          ///< What threads could save of the rest.
  std::chrono::nanoseconds in_agents{0};         ///< On the slowest host,
  std::chrono::nanoseconds serial_in_agents{0};  ///< and the most that one could not share out.
};

/// Splits the wall time of each round between the coordinator, the hosts and the line between them.
class RoundTimer {
 public:
  explicit RoundTimer(std::size_t hosts) : hosts_(hosts) {}

  template <class Work>
  RoundTimes time_round(Work work) {
    const Stopwatch stopwatch;
    times_ = {.sharable = -parallel::sharable_time()};
    work();
    times_.whole = stopwatch.elapsed();
    times_.sharable += parallel::sharable_time();
    for (HostTime& host : hosts_) {
      times_.in_agents = std::max(times_.in_agents, host.whole);
      times_.serial_in_agents = std::max(times_.serial_in_agents, host.serial);
      host = {};
    }
    return times_;
  }

  /// Within a round, the coordinator waits for the hosts.
  template <class Work>
  void waiting(Work work) {
    count_as_waiting(1, work);
  }

  /// While it waits, it does work of its own.
  template <class Work>
  void meanwhile(Work work) {
    count_as_waiting(-1, work);
  }

  /// Threads may do so for different hosts.
  void note_host(std::size_t host, const reply::End& end) {
    hosts_[host].whole += std::chrono::nanoseconds(end.nanoseconds);
    hosts_[host].serial += std::chrono::nanoseconds(end.serial);
  }

 private:
  /// A host's time in a round.
  struct HostTime {
    std::chrono::nanoseconds whole{0};
    std::chrono::nanoseconds serial{0};
  };

  /// The loops of a host in this process are not the coordinator's.
  template <class Work>
  void count_as_waiting(int sign, Work work) {
    const Stopwatch stopwatch;
    const std::chrono::nanoseconds sharable = parallel::sharable_time();
    work();
    times_.waiting += sign * stopwatch.elapsed();
    times_.sharable -= sign * (parallel::sharable_time() - sharable);
  }

  RoundTimes times_;
  std::vector<HostTime> hosts_;
};

}  // namespace coopguard
