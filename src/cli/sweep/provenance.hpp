#pragma once

#include <cstddef>

#include "io/sweep_table.hpp"

namespace coopguard {

/// The cores that this process may use: under Slurm, those of its job on this node.
std::size_t usable_cores();

/// The program, the machine and the time.
Row provenance();

}  // namespace coopguard
