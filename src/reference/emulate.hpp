#pragma once

#include "coopguard/geometry/gallery.hpp"
#include "emulation/failures.hpp"
#include "emulation/observers.hpp"
#include "emulation/setup.hpp"

namespace coopguard::reference {

/// A run in the reference engine; see play(). The start must be in the polygon.
RunRecord emulate(const Gallery& gallery, RunSetup setup, Exchange& exchange,
                  const Observers& observers = {}, Buffer snapshot = {});

}  // namespace coopguard::reference
