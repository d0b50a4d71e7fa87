#pragma once

#include "host/wire.hpp"

namespace coopguard {

/// Makes the snapshot of a checkpoint of version 1 into one of version 2, which names its counts.
void name_counts_of_version_1(Buffer& snapshot);

}  // namespace coopguard
