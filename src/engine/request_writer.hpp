#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "engine/fleet.hpp"
#include "engine/run_options.hpp"
#include "engine/scheduler.hpp"
#include "host/protocol.hpp"
#include "world/lights.hpp"
#include "world/proximity.hpp"
#include "world/world.hpp"

namespace coopguard {

/// Writes the hosts' requests. A request holds only what its host's due agents can see and asked
/// for, once for all of them on one point.
class RequestWriter {
 public:
  /// `proximity` is null under depth perception.
  RequestWriter(const Fleet& fleet, std::size_t hosts, World& world, Proximity* proximity);

  /// Hosts take consecutive agents, as evenly as can be.
  AgentIndex first_agent(std::size_t host) const { return firsts_[host]; }

  /// The first requests. A run that resumes has a snapshot for each agent.
  std::span<const Buffer> write_briefing(const RunOptions& options,
                                         std::span<const AgentSnapshot> snapshots = {});
  std::span<const Buffer> write_round(std::span<AgentIndex> due, const Scheduler& scheduler,
                                      const Lights& lights);

 private:
  bool share_a_viewpoint(AgentIndex a, AgentIndex b) const;
  void write_viewpoint(Buffer& request, AgentIndex agent, const Lights& lights);
  void write_senses(Buffer& request, AgentIndex agent, const Senses& senses);

  const Fleet& fleet_;
  World& world_;
  Proximity* proximity_;
  std::vector<AgentIndex> firsts_;
  std::vector<std::uint32_t> host_of_;
  std::vector<Buffer> requests_;
};

}  // namespace coopguard
