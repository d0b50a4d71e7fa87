#pragma once

#include <functional>
#include <span>
#include <vector>

#include "geometry/random.hpp"
#include "guarding/fewest/bounds/vertex_problem.hpp"

namespace coopguard::fewest {

/// Separators that hold less than one guard, where each vertex holds some share of one. They are
/// minimum cuts between a witness that is drawn by lot and the others. The problem needs its graph.
/// Once `goes_on` is false, they are those so far.
std::vector<Row> violated_separators(const VertexProblem& problem, std::span<const double> shares,
                                     Random& random, const std::function<bool()>& goes_on);

}  // namespace coopguard::fewest
