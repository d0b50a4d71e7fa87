#pragma once

#include <optional>
#include <vector>

#include "coopguard/model/action.hpp"
#include "world/lights.hpp"
#include "world/perception/perspective.hpp"
#include "world/perception/visibility_events.hpp"
#include "world/world.hpp"

namespace coopguard {

/// The world as agents with proximity perception see it, and move in it.
class Proximity {
 public:
  Proximity(const Gallery& gallery, World& world);

  bool at_vertex(AgentIndex agent) const {
    return world_.location(agent).kind == LocatedPoint::Kind::on_vertex;
  }

  /// Of a point that the agent sees.
  Bearing bearing(AgentIndex agent, const RationalPoint& point);
  Panorama panorama(AgentIndex agent);

  /// Turns the annotation's vertices into points. Numbers that are not in view are passed over.
  void locate(AgentIndex agent, Annotation& note);

  /// Where a symbolic move leads, before anyone has moved. Nothing if it names what the agent does
  /// not see. A symbolic move to a light names its owner by index here.
  std::optional<MoveTarget> resolve(AgentIndex agent, detail::SymbolicMove symbolic_move,
                                    const Lights& lights);

 private:
  const Perspective& perspective(AgentIndex agent);

  const Mesh& mesh_;
  World& world_;
  VisibilityEvents events_;
  std::vector<std::optional<Perspective>> from_vertex_;

  /// The last perspective from off the vertices.
  struct Elsewhere {
    RationalPoint eye;
    LastMove last_move;
    Perspective perspective;
  };
  std::optional<Elsewhere> elsewhere_;
};

}  // namespace coopguard
