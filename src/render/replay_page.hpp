#pragma once

#include <string>

#include "results/trace_reader.hpp"

namespace coopguard {

/// One page that holds the trace, and the files of replay/ that play it.
std::string replay_page(const Trace& trace);

}  // namespace coopguard
