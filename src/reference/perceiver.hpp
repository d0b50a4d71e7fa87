#pragma once

#include <memory>
#include <optional>

#include "coopguard/geometry/gallery.hpp"
#include "reference/agent.hpp"

namespace coopguard::reference {

/// Rules 3, 4, 7 and 8: what an agent perceives. Whether it sees a point is decided for each pair.
class Perceiver {
 public:
  static std::unique_ptr<Perceiver> of(Perception perception, const Gallery& gallery);

  virtual ~Perceiver() = default;

  /// Every light that the agent sees, and what it asked to sense.
  virtual void write_view(Buffer& request, const Agent& agent, const Configuration& all) const = 0;

  // These are for proximity perception, where agents have no points to name.
  virtual bool allows(const Attention& /*attention*/) const { return true; }
  /// Nothing if the move names what the agent does not see.
  virtual std::optional<Place> resolve(detail::SymbolicMove /*move*/, const Agent& /*agent*/,
                                       const Configuration& /*all*/) {
    return std::nullopt;
  }
  /// Turns the annotation's vertices into points.
  virtual void locate(Annotation& /*note*/, const Agent& /*agent*/) const {}
};

}  // namespace coopguard::reference
