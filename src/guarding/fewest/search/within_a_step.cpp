#include "guarding/fewest/search/within_a_step.hpp"

#include <stdexcept>
#include <string>

#include "support/long_step.hpp"

namespace coopguard::fewest {

std::vector<Post> search_within_a_step(const Gallery& gallery, const Request& request) {
  const LongStep step;
  return search(gallery, FineGallery(gallery), request, [&](std::size_t /*guards*/, double share) {
    if (step.is_better_abandoned(share)) throw std::runtime_error(std::string(abandoned));
    return true;
  });
}

}  // namespace coopguard::fewest
