#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "engine/fleet.hpp"
#include "engine/run_options.hpp"
#include "engine/view_writer.hpp"
#include "host/protocol.hpp"

namespace coopguard {

/// Writes the hosts' requests. A request holds only what its host's due agents can see and asked
/// for, once for all of them on one point.
class RequestWriter {
 public:
  RequestWriter(const Fleet& fleet, std::size_t hosts, const ViewWriter::Sources& sources,
                Viewer& viewer);

  /// Hosts take consecutive agents, as evenly as can be.
  AgentIndex first_agent(std::size_t host) const { return firsts_[host]; }

  /// The first requests. A run that resumes after a round has a snapshot for each agent.
  std::span<const Buffer> write_briefing(const RunOptions& options, bool is_traced,
                                         std::uint64_t round = 0,
                                         std::span<const AgentSnapshot> snapshots = {});
  std::span<const Buffer> write_round(std::uint64_t round, std::span<const AgentIndex> due);

 private:
  /// A due agent, with what mostly decides whether it shares its view with another.
  struct Turn {
    std::uint32_t host;
    VertexId vertex;
    std::uint32_t needs;
    AgentIndex follows;
    AgentIndex agent;
  };

  void order_turns(std::span<const AgentIndex> due);

  const Fleet& fleet_;
  const World& world_;
  const Scheduler& scheduler_;
  ViewWriter views_;
  std::vector<AgentIndex> firsts_;
  std::vector<std::uint32_t> host_of_;
  std::vector<Turn> turns_;
  std::vector<Buffer> requests_;
};

}  // namespace coopguard
