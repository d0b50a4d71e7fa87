#pragma once

#include <cstddef>

#include "guarding/fewest/fine_gallery.hpp"
#include "guarding/fewest/request.hpp"

namespace coopguard::fewest {

/// So many connected guards are needed, on vertices or anywhere. It is proved in exact arithmetic,
/// and takes linear memory. `found` guards are known to suffice, so it ends if it gets that far.
std::size_t lower_bound(const FineGallery& fine, const Request& request, std::size_t found);

}  // namespace coopguard::fewest
