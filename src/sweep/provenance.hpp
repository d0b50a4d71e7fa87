#pragma once

#include "sweep/table.hpp"

namespace coopguard {

/// The program, the machine and the time.
Row provenance();

}  // namespace coopguard
