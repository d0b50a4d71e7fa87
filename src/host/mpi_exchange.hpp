#pragma once

#include <memory>

#include "host/exchange.hpp"

namespace coopguard {

/// The coordinator's end, on rank 0 of at least two. Destroying it ends serve_coordinator() on all
/// the other ranks.
std::unique_ptr<Exchange> connect_to_hosts();

/// A host's end, on every other rank. Returns when the coordinator is done, for whatever reason.
void serve_coordinator(ProgramLookup find_program);

}  // namespace coopguard
