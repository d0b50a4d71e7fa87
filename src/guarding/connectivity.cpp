#include "guarding/connectivity.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "geometry/components.hpp"
#include "support/parallel.hpp"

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
  // The threads find the lines of sight of some guards at a time, to components other than their
  // own.
  constexpr std::size_t guards_at_a_time = 256;
  constexpr std::size_t guards_a_chunk = 8;
  std::vector<std::size_t> outside;
  for (std::size_t guard = 0; guard < guards.size(); ++guard) {
    if (labels[guard] != largest) outside.push_back(guard);
  }
  parallel::PerThread<std::pair<Sight, std::vector<Beam>>> scratch;
  parallel::SharedList<std::pair<std::size_t, std::size_t>> lines;
  for (std::size_t first = 0; first < outside.size() && components.count() > 1;
       first += guards_at_a_time) {
    parallel::for_each(
        std::span(outside).subspan(first, std::min(guards_at_a_time, outside.size() - first)),
        guards_a_chunk, [&](std::size_t guard) {
          auto& [sight, beams] = scratch.local();
          index.expansion().illuminate(guards[guard], {}, sight, beams);
          std::set<std::size_t> reached{labels[guard]};
          for (const Beam& beam : beams) {
            for (const std::size_t other : guards_on[beam.triangle]) {
              if (reached.contains(labels[other])) break;
              if (!beam.holds(index.triangulation, guards[guard].point, guards[other].point))
                continue;
              reached.insert(labels[other]);
              lines.add({guard, other});
            }
          }
        });
    for (const auto& [guard, other] : lines.all()) components.join(guard, other);
    lines.clear();
  }
  return components.labels();
}

}  // namespace coopguard
