#pragma once

#include <cstddef>
#include <functional>
#include <stdexcept>
#include <vector>

#include "guarding/fewest/fine_gallery.hpp"

namespace coopguard::fewest {

/// Connected vertex guards, and how many are needed. They are the fewest if the two agree.
struct Proof {
  std::vector<RationalPoint> guards;
  std::size_t lower_bound = 0;
  std::size_t nodes = 0;  ///< Of the search tree so far.
};

/// The visibility graph is too large to keep.
class TooDense : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Whether the program was built with Clp, which prove() needs.
bool has_clp();

/// Closes the gap by branch and cut, for as long as the observer returns true. Throws TooDense.
Proof prove(const FineGallery& fine, Proof proof,
            const std::function<bool(const Proof&)>& observer);

}  // namespace coopguard::fewest
