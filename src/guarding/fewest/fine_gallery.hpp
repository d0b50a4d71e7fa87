#pragma once

#include "geometry/visibility/gallery_index.hpp"

namespace coopguard::fewest {

/// The polygon on a finer grid, so that guards and witnesses off the vertices are still grid
/// points, whose predicates are fast. Its vertices have an order of their own, so nothing that is
/// worked out in it depends on how a file lists them.
class FineGallery {
 public:
  explicit FineGallery(const Gallery& gallery);

  const detail::GalleryIndex& index() const { return fine_.index(); }

  RationalPoint from_original(const RationalPoint& point) const;
  RationalPoint to_original(const RationalPoint& point) const;

 private:
  Coordinate scale_;
  Gallery fine_;
};

}  // namespace coopguard::fewest
