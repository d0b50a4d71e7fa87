#pragma once

#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

#include "engine/fleet.hpp"
#include "engine/protocol.hpp"
#include "engine/wire.hpp"
#include "world/lights.hpp"
#include "world/proximity.hpp"
#include "world/roster.hpp"
#include "world/world.hpp"

namespace coopguard {

/// Writes the hosts' requests. A request holds only what its host's due agents can see and asked
/// for, once for all of them on one point.
class Dispatcher {
 public:
  /// `proximity` is null under depth perception.
  Dispatcher(const Fleet& fleet, std::size_t hosts, World& world, Proximity* proximity);

  /// Hosts take consecutive agents, as evenly as can be.
  AgentIndex first_agent(std::size_t host) const { return firsts_[host]; }

  /// A run that resumes has a recollection for each agent.
  std::span<const Buffer> brief(std::string_view algorithm,
                                std::span<const Recollection> recollections = {});
  std::span<const Buffer> show(std::span<AgentIndex> due, const Roster& roster,
                               const Lights& lights);

 private:
  bool share_a_scene(AgentIndex a, AgentIndex b) const;
  void write_scene(WireWriter& request, AgentIndex agent, const Lights& lights);
  void write_senses(WireWriter& request, AgentIndex agent, const Senses& senses);

  const Fleet& fleet_;
  World& world_;
  Proximity* proximity_;
  std::vector<AgentIndex> firsts_;
  std::vector<std::uint32_t> host_of_;
  std::vector<Buffer> requests_;
};

}  // namespace coopguard
