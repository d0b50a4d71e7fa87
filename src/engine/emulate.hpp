#pragma once

#include "coopguard/geometry/gallery.hpp"
#include "emulation/failures.hpp"
#include "emulation/observers.hpp"
#include "emulation/setup.hpp"
#include "world/hidden.hpp"

namespace coopguard {

/// A run in the fast engine; see play(). The start must be in the polygon.
RunRecord emulate(const Gallery& gallery, const RunSetup& setup, Exchange& exchange,
                  const Observers& observers = {}, Buffer snapshot = {});

}  // namespace coopguard
