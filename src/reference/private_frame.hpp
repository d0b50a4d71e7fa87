#pragma once

#include "coopguard/geometry/gallery.hpp"
#include "emulation/adversary.hpp"

namespace coopguard::reference {

/// The polygon as an agent with these axes has it, but for the offset of each look. Looks are taken
/// in this image, so their order and their limits follow from the agent's axes alone.
class PrivateFrame {
 public:
  /// The usual axes give the polygon itself.
  PrivateFrame(const Gallery& world, Axes axes);

  const Gallery& image() const { return image_; }
  RationalPoint to_image(const RationalPoint& in_world) const;
  RationalPoint to_world(const RationalPoint& in_image) const;

 private:
  Point turned(Point point) const;
  Gallery image_of(const Gallery& world);

  Axes axes_;
  Point origin_;  ///< The image of (0, 0). With it, no vertex has a negative coordinate.
  Gallery image_;
};

RationalPoint shifted(const RationalPoint& point, Point offset);

}  // namespace coopguard::reference
