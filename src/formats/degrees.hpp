#pragma once

#include <vector>

#include "formats/readers/source.hpp"

namespace coopguard {

/// Finds whether the features are in longitude and latitude. If so, and the options ask for metres,
/// it projects them and the other points. Otherwise it says so, and refuses a length that can only
/// have been meant in other units. Throws InputError.
void settle_reference_system(Source& source, std::string_view format,
                             std::vector<RationalPoint>& points);

}  // namespace coopguard
