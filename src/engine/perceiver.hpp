#pragma once

#include <memory>
#include <optional>
#include <span>

#include "emulation/setup.hpp"
#include "host/protocol.hpp"
#include "world/lights.hpp"
#include "world/world.hpp"

namespace coopguard {

/// All that the engine does differently under depth and under proximity perception. The defaults
/// are those of depth, where points need no translating.
class Perceiver {
 public:
  /// What a view is made from.
  struct Sources {
    const Gallery& gallery;
    std::span<const Word> ids;
    World& world;
    const Lights& lights;
  };

  /// The one place where the engine asks which perception a run has.
  static std::unique_ptr<Perceiver> of(const RunSetup& setup, const Sources& sources);

  virtual ~Perceiver() = default;

  /// The agent's viewpoint, and these of the lights.
  virtual void write_viewpoint(Buffer& request, AgentIndex agent,
                               std::span<const LightIndex> lights) = 0;
  /// All that it asked for but the head count.
  virtual void write_senses(Buffer& request, Viewer& viewer, AgentIndex agent,
                            const Senses& senses) = 0;

  /// Whether threads may use it side by side.
  virtual bool is_sharable() const { return true; }
  /// Whether two agents on one point perceive the same.
  virtual bool see_alike(AgentIndex /*one*/, AgentIndex /*other*/) const { return true; }
  virtual bool allows(const Attention& /*attention*/) const { return true; }
  /// Where a move leads, before anyone has moved. Nothing if it names what the agent does not see.
  virtual std::optional<MoveTarget> resolve(AgentIndex /*agent*/, detail::SymbolicMove /*move*/) {
    return std::nullopt;
  }
  /// Turns the annotation's vertices into points.
  virtual void locate(AgentIndex /*agent*/, Annotation& /*note*/) {}

  // What a snapshot keeps of an agent's last move.
  virtual void save(WireWriter& /*snapshot*/, AgentIndex /*agent*/) const {}
  virtual LastMove restore(WireReader& /*snapshot*/) const { return {}; }
};

}  // namespace coopguard
