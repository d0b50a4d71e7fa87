#pragma once

#include <functional>
#include <string_view>

#include "formats/readers/source.hpp"

// CSV as GIS programs write it: a feature in each row, with its geometry as WKT or hexadecimal WKB
// in one column, and its properties in the others.

namespace coopguard {

/// Whether one of its first rows has a geometry that is not a point.
bool is_feature_table(std::string_view text);

/// It may change a feature's properties, and returns whether to read the feature.
using FeatureFilter = std::function<bool(Properties&)>;

/// A row that starts with the field WKT is a new header, as ogr2ogr writes one for each layer.
/// Returns the header's name for the column that was read.
std::string read_feature_table(std::string_view text, Source& source,
                               const FeatureFilter& filter = {});

}  // namespace coopguard
