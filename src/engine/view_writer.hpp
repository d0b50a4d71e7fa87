#pragma once

#include <optional>
#include <span>
#include <vector>

#include "engine/scheduler.hpp"
#include "host/protocol.hpp"
#include "world/lights.hpp"
#include "world/proximity.hpp"
#include "world/vacancies.hpp"
#include "world/world.hpp"

namespace coopguard {

/// Writes agents' views into a request. It leaves out what is the same as for the agent before.
class ViewWriter {
 public:
  /// What a view is made from.
  struct Sources {
    std::span<const Word> ids;
    const World& world;
    const Scheduler& scheduler;
    const Lights& lights;
    Vacancies& vacancies;
    Proximity* proximity;  ///< Null under depth perception.
  };

  ViewWriter(const Sources& sources, Viewer& viewer) : sources_(sources), viewer_(viewer) {}

  /// The next view is the first of a request.
  void restart() { last_ = none; }
  void write(Buffer& request, AgentIndex agent);

 private:
  bool shares_the_last_viewpoint(AgentIndex agent) const;
  void find_own_lights(AgentIndex agent);
  void find_lights(AgentIndex agent);
  void write_viewpoint(Buffer& request, AgentIndex agent);
  void write_senses(Buffer& request, AgentIndex agent);

  Sources sources_;
  Viewer& viewer_;
  AgentIndex last_ = none;
  /// The lights that a filter lets through for one agent, and not for all on its point.
  std::vector<LightIndex> own_lights_;
  std::vector<LightIndex> last_own_lights_;
  std::vector<LightIndex> lights_;
};

}  // namespace coopguard
