#pragma once

#include <memory>
#include <optional>

#include "coopguard/model/annotation.hpp"
#include "reference/agent.hpp"
#include "reference/private_frame.hpp"

namespace coopguard::reference {

/// An agent that looks.
struct Looker {
  const Agent& agent;
  const Configuration& all;
  /// Under private frames, the offset is such that it finds itself in this cell of the grid.
  std::optional<Point> own_cell = {};
};

/// Rules 3, 4, 7 and 8: what the agents with certain axes perceive. Whether one sees a point is
/// decided for each pair.
class Perceiver {
 public:
  static std::unique_ptr<Perceiver> of(Perception perception, const Gallery& gallery, Axes axes);

  virtual ~Perceiver() = default;

  /// Every light that the agent sees, and what it asked to sense.
  virtual void write_view(Buffer& request, const Looker& looker) const = 0;
  /// Puts the annotation's points where they are in the world.
  virtual void locate(Annotation& note, const Looker& looker) const = 0;

  // Where a move leads. Nothing if it names what the agent does not see.
  virtual std::optional<Place> resolve(const RationalPoint& /*target*/, const Looker& /*looker*/) {
    return std::nullopt;
  }
  virtual std::optional<Place> resolve(detail::SymbolicMove /*move*/, const Looker& /*looker*/) {
    return std::nullopt;
  }

  virtual bool allows(const Attention& /*attention*/) const { return true; }
};

}  // namespace coopguard::reference
