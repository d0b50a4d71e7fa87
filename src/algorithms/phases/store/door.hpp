#pragma once

#include "algorithms/phases/fleet/topics.hpp"
#include "coopguard/geometry/point.hpp"

namespace coopguard::phases {

/// A directed edge of the graph that is being searched, named by two vertices.
struct Door {
  Point from;
  Point to;

  Door reversed() const { return {to, from}; }
  Key key() const { return key_of(Topic::door, from.x, from.y, to.x, to.y); }

  friend bool operator==(const Door&, const Door&) = default;
};

}  // namespace coopguard::phases
