#pragma once

#include <cstdint>

namespace coopguard {

/// The most memory that this process has had resident, in bytes. 0 if the system does not tell.
std::uint64_t peak_memory();

}  // namespace coopguard
