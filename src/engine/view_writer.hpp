#pragma once

#include <optional>
#include <span>
#include <vector>

#include "engine/perceiver.hpp"
#include "engine/roster.hpp"
#include "host/protocol.hpp"
#include "world/lights.hpp"
#include "world/world.hpp"

namespace coopguard {

/// Writes agents' views into a request. It leaves out what is the same as for the agent before.
class ViewWriter {
 public:
  /// What a view is made from.
  struct Sources {
    World& world;
    const Roster& roster;
    const Lights& lights;
    Perceiver& perceiver;
  };

  explicit ViewWriter(const Sources& sources) : sources_(sources) {}

  /// The next view is the first of a parcel, which this thread writes.
  void restart() {
    last_ = none;
    viewer_ = &sources_.world.viewer();
  }
  void write(Buffer& request, AgentIndex agent);
  /// Starts to load what that agent's view is made from.
  void prefetch(AgentIndex agent) const {
    sources_.roster.prefetch(agent);
    sources_.world.prefetch(agent);
  }

 private:
  bool shares_the_last_viewpoint(AgentIndex agent) const;
  void find_own_lights(AgentIndex agent);
  void find_lights(AgentIndex agent);
  void write_viewpoint(Buffer& request, AgentIndex agent);
  void write_senses(Buffer& request, AgentIndex agent);

  Sources sources_;
  Viewer* viewer_ = nullptr;
  AgentIndex last_ = none;
  /// The lights that a filter lets through for one agent, and not for all on its point.
  std::vector<LightIndex> own_lights_;
  std::vector<LightIndex> last_own_lights_;
  std::vector<LightIndex> lights_;
};

}  // namespace coopguard
