#include "guarding/fewest/search/within_a_step.hpp"

#include "support/long_step.hpp"

namespace coopguard::fewest {

std::vector<Post> search_within_a_step(const Gallery& gallery, const Request& request) {
  const LongStep step;
  return search(gallery, FineGallery(gallery), request, [&](std::size_t /*guards*/, double share) {
    step.abandon_if_better(share);
    return true;
  });
}

}  // namespace coopguard::fewest
