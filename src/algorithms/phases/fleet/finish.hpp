#pragma once

#include "algorithms/phases/fleet/topics.hpp"

namespace coopguard::phases {

/// Leader: come here, and halt. So spare agents end on a guard's point.
struct Finish {
  static Keys keys() { return {key_of(Topic::finish)}; }
};

/// The last state of every agent.
struct Guarding {};

}  // namespace coopguard::phases
