#pragma once

#include <optional>
#include <vector>

#include "coopguard/geometry/look.hpp"
#include "coopguard/model/proximity_view.hpp"

namespace coopguard {

/// What an agent would see.
struct LookResult {
  RationalPoint from;
  bool at_vertex = false;
  // Under depth perception, in the order of a Look and of an Outline:
  std::vector<RationalPoint> vertices = {};
  Outline visibility_polygon = {};
  /// Under proximity perception, in place of those two.
  std::optional<Panorama> panorama = {};
};

}  // namespace coopguard
