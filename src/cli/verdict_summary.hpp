#pragma once

#include <optional>
#include <span>

#include "formats/frame.hpp"
#include "results/run_report.hpp"

namespace coopguard {

/// The verdict, and what fails where. The guards and the verdict are on the grid. `is_of_devices`
/// if more was asked than the paper asks.
void print_verdict(const Frame& frame, std::span<const RationalPoint> guards,
                   const Verdict& verdict, const std::optional<UnchangedFloor>& unchanged,
                   bool is_of_devices = false);

}  // namespace coopguard
