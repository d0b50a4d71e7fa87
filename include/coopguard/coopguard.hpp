#pragma once

#include <span>
#include <string>

#include "coopguard/formats/points.hpp"
#include "coopguard/library/context.hpp"
#include "coopguard/library/floor.hpp"
#include "coopguard/library/result.hpp"
#include "coopguard/model/failure.hpp"
#include "coopguard/results/look_result.hpp"
#include "coopguard/support/input_error.hpp"

// coopguard as a library; see docs/library.md.
//
//     const auto floor = coopguard::read_polygon("plan.wkt");
//     const auto few = coopguard::solve(floor, {.fewest = true});
//     const auto ran = coopguard::run(floor, {.algorithm = "waves"});
//     std::string text = coopguard::to_json(ran);
//
// No call prints, exits or keeps anything, so threads may make calls side by side. Bad input throws
// an InputError that names the cause.

namespace coopguard {

/// Places guards with a centralized algorithm, and verifies them.
Result solve(const Floor& floor, const SolveOptions& options = {}, const Context& context = {});

/// Lets agents explore and guard the floor, in this process, and verifies the guards. Throws
/// RunFailure if they break a rule of the model or cannot finish. See also <coopguard/mpi.hpp>.
RunResult run(const Floor& floor, const RunOptions& options = {}, const Context& context = {});

/// Decides exactly whether the guards see all of the floor and are connected.
Verdict verify(const Floor& floor, std::span<const RationalPoint> guards,
               const VerifyOptions& options = {});

/// What an agent would see from any point of the floor, its walls included.
LookResult look(const Floor& floor, const RationalPoint& from, const LookOptions& options = {},
                const Context& context = {});

/// The floor as SVG, with any guards.
std::string figure(const Floor& floor, const FigureOptions& options = {},
                   std::span<const RationalPoint> guards = {});

/// A result as SVG. A run is repeated if its rounds or triangles are to be drawn, so one of the
/// caller's own algorithm needs its context.
std::string figure(const Result& result, const FigureOptions& options = {},
                   const Context& context = {});

}  // namespace coopguard
