#pragma once

#include <stdexcept>
#include <string_view>

#include "coopguard/geometry/polygon.hpp"

namespace coopguard {

/// Saves a polygon on which the search for channels failed, in the working folder, and returns the
/// error that says so.
std::runtime_error keep_counterexample(const Polygon& polygon, std::string_view why);

}  // namespace coopguard
