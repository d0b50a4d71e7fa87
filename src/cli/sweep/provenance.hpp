#pragma once

#include "io/sweep_table.hpp"

namespace coopguard {

/// The program, the machine and the time.
Row provenance();

}  // namespace coopguard
