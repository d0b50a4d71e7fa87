#pragma once

#include <optional>
#include <span>
#include <vector>

#include "coopguard/library/context.hpp"
#include "coopguard/options/options.hpp"
#include "formats/polygon_file.hpp"
#include "guarding/devices/requirements.hpp"
#include "results/run_report.hpp"

namespace coopguard {

/// What the options ask of guards, on the polygon's grid. Throws InputError.
devices::Requirements requirements_of(const PolygonFile& file, const VerifyOptions& options,
                                      const Context& context = {});

/// The guards, and after them any fixed ones that are not among them.
std::vector<RationalPoint> with_fixed(std::vector<RationalPoint> guards,
                                      const devices::Requirements& asked);

/// Without requirements, it is the paper's question.
Verdict judge(const PolygonFile& file, std::span<const RationalPoint> guards,
              const std::optional<devices::Requirements>& asked);

/// The same on the floor as it was before --simplify, --clearance and --min-hole, if they changed
/// it.
std::optional<UnchangedFloor> judge_unchanged(const PolygonFile& file,
                                              std::span<const RationalPoint> guards,
                                              const std::optional<devices::Requirements>& asked);

}  // namespace coopguard
