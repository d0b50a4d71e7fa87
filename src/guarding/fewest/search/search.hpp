#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "guarding/fewest/fine_gallery.hpp"
#include "guarding/fewest/request.hpp"
#include "guarding/solve.hpp"

// The search for few connected guards; see docs/fewest.md.

namespace coopguard::fewest {

/// It is told the guards so far, and the share of the effort that is spent. If it returns false,
/// the search ends with those.
using SearchObserver = std::function<bool(std::size_t guards, double share)>;

/// Connected guards that see all of the polygon. None can be dropped, and they are no more than
/// solve() places with channels, or on vertices with fans. They depend on the polygon and
/// the request alone, and not on the threads. `fine` is that of the gallery.
std::vector<Post> search(const Gallery& gallery, const FineGallery& fine, const Request& request,
                         const SearchObserver& observer = {});

}  // namespace coopguard::fewest
