#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "host/host.hpp"
#include "host/wire.hpp"

namespace coopguard {

/// The coordinator's line to the hosts.
class Exchange {
 public:
  virtual ~Exchange() = default;

  virtual std::size_t hosts() const = 0;

  /// Gives each host its request, and waits for all the replies.
  virtual void round_trip(std::span<const Buffer> requests, std::span<Buffer> replies) = 0;
};

/// Hosts in the coordinator's own process. They get the same messages as under MPI.
class LocalExchange final : public Exchange {
 public:
  explicit LocalExchange(ProgramLookup find_program, std::size_t hosts = 1) {
    for (std::size_t i = 0; i < hosts; ++i) hosts_.emplace_back(find_program);
  }

  std::size_t hosts() const override { return hosts_.size(); }

  void round_trip(std::span<const Buffer> requests, std::span<Buffer> replies) override {
    for (std::size_t i = 0; i < hosts_.size(); ++i) hosts_[i].serve(requests[i], replies[i]);
  }

 private:
  std::vector<Host> hosts_;
};

}  // namespace coopguard
