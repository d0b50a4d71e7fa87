#include "guarding/connectivity.hpp"

#include <algorithm>

#include "geometry/components.hpp"
#include "geometry/visibility/ray_walk.hpp"

namespace coopguard {
namespace {

std::size_t commonest(const std::vector<std::size_t>& labels) {
  std::vector<std::size_t> sizes(labels.size());
  for (const std::size_t label : labels) ++sizes[label];
  return static_cast<std::size_t>(std::ranges::max_element(sizes) - sizes.begin());
}

}  // namespace

std::vector<std::size_t> label_components(const detail::GalleryIndex& index,
                                          std::span<const LocatedPoint> guards) {
  const Mesh& mesh = index.triangulation.mesh();
  Components components(guards.size());

  // Guards on one triangle see each other.
  std::vector<std::vector<std::size_t>> guards_on(mesh.triangle_count());
  for (std::size_t guard = 0; guard < guards.size(); ++guard) {
    for_each_on_rim(mesh, guards[guard], [&](HalfEdge edge) {
      std::vector<std::size_t>& present = guards_on[triangle_of(edge)];
      present.push_back(guard);
      components.join(guard, present.front());
    });
  }

  // Any other line of sight that matters has an end outside the largest component so far.
  const std::vector<std::size_t> labels = components.labels();
  const std::size_t largest = commonest(labels);
  Sight sight;
  std::vector<Beam> beams;
  for (std::size_t guard = 0; guard < guards.size() && components.count() > 1; ++guard) {
    if (labels[guard] == largest) continue;
    index.expansion.illuminate(guards[guard], {}, sight, beams);
    for (const Beam& beam : beams) {
      for (const std::size_t other : guards_on[beam.triangle]) {
        if (components.joined(guard, other)) break;
        if (sees(index.triangulation, guards[guard], guards[other].point))
          components.join(guard, other);
      }
    }
  }
  return components.labels();
}

}  // namespace coopguard
