#pragma once

#include <array>
#include <string>
#include <vector>

#include "coopguard/library/context.hpp"
#include "formats/json_value.hpp"
#include "results/scene.hpp"

// A result holds no triangles and no rounds, but all that is needed to make them again.

namespace coopguard {

/// With its guards and channels. Throws InputError.
Scene scene_of_result(const JsonValue& result);

bool is_centralized(const JsonValue& result);

/// Repeats a run in this process, and tells the user if it comes out otherwise.
std::string trace_of_result(const JsonValue& result, const Scene& scene, const Context& context);

std::vector<std::array<RationalPoint, 3>> triangles_of_result(const JsonValue& result,
                                                              const Scene& scene,
                                                              const Context& context);

}  // namespace coopguard
