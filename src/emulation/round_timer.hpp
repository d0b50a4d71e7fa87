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

  /// A loop in which each thread works now for the coordinator and now for the only host. Calls
  /// body(item, as_the_host), which passes the host's work to `as_the_host`. The time of a shared
  /// loop is split as its threads' time is.
  template <class Items, class Body>
  void by_turns(const Items& items, Body body) {
    std::int64_t of_host = 0;
    const auto as_the_host = [&](auto work) { parallel::add_to(of_host, time_of(work).count()); };
    if (items.size() <= 1) {
      for (const auto& item : items) body(item, as_the_host);
      return note_own_host(std::chrono::nanoseconds(of_host), {});
    }
    std::int64_t of_both = 1;
    const std::chrono::nanoseconds sharable = parallel::sharable_time();
    const std::chrono::nanoseconds whole = time_of([&] {
      parallel::for_each(items, 1, [&](const auto& item) {
        parallel::add_to(of_both, time_of([&] { body(item, as_the_host); }).count());
      });
    });
    const auto share_of = [&](std::chrono::nanoseconds time) {
      return std::chrono::duration_cast<std::chrono::nanoseconds>(
          time * (static_cast<double>(of_host) / static_cast<double>(of_both)));
    };
    note_own_host(share_of(whole), share_of(parallel::sharable_time() - sharable));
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

  template <class Work>
  static std::chrono::nanoseconds time_of(Work work) {
    const Stopwatch stopwatch;
    work();
    return stopwatch.elapsed();
  }

  void note_own_host(std::chrono::nanoseconds time, std::chrono::nanoseconds sharable) {
    times_.waiting += time;
    times_.sharable -= sharable;
    note_host(0, {time.count(), (time - sharable).count()});
  }

  /// The loops of a host in this process are not the coordinator's.
  template <class Work>
  void count_as_waiting(int sign, Work work) {
    const std::chrono::nanoseconds sharable = parallel::sharable_time();
    times_.waiting += sign * time_of(work);
    times_.sharable -= sign * (parallel::sharable_time() - sharable);
  }

  RoundTimes times_;
  std::vector<HostTime> hosts_;
};

}  // namespace coopguard
