#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "formats/json_value.hpp"

namespace coopguard {

using GeometryVisitor = std::function<void(std::string_view type, const JsonValue& coordinates,
                                           const std::optional<JsonValue>& properties)>;

/// Visits each geometry of a GeoJSON object, through its features and collections.
void for_each_geometry(const JsonValue& object, const GeometryVisitor& visit,
                       const std::optional<JsonValue>& properties = {});

}  // namespace coopguard
