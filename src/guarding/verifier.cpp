// What guards see is closed, so whatever they miss has area. A triangle is covered if it holds a
// guard, or lies in one wedge of sight. Otherwise all wedges are cut from it in exact arithmetic,
// and a point of what is left is the witness. Guards on one triangle are connected, and the rest
// look for each other.

#include "coopguard/guarding/verifier.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <utility>

#include "guarding/connectivity.hpp"
#include "guarding/coverage.hpp"

namespace coopguard {

Verdict verify(const Gallery& gallery, std::span<const RationalPoint> guards) {
  const detail::GalleryIndex& index = gallery.index();
  Verdict verdict;

  struct Inside {
    std::size_t guard;
    std::size_t location;
  };
  std::vector<Inside> inside;
  std::vector<LocatedPoint> places;
  std::map<RationalPoint, std::size_t> place_at;
  for (std::size_t guard = 0; guard < guards.size(); ++guard) {
    std::optional<LocatedPoint> location = index.locator.locate(guards[guard]);
    if (!location) {
      verdict.outside.push_back(guard);
      continue;
    }
    const auto [entry, is_new] = place_at.try_emplace(guards[guard], places.size());
    if (is_new) places.push_back(std::move(*location));
    inside.push_back({guard, entry->second});
  }

  verdict.unseen = find_unseen_point(index, places);

  const std::vector<std::size_t> labels = label_components(index, places);
  std::map<std::size_t, std::size_t> component_of;
  for (const auto [guard, location] : inside) {
    const auto [entry, is_new] =
        component_of.try_emplace(labels[location], verdict.components.size());
    if (is_new) verdict.components.emplace_back();
    verdict.components[entry->second].push_back(guard);
  }
  std::ranges::stable_sort(verdict.components, std::greater{},
                           [](const auto& members) { return members.size(); });
  return verdict;
}

}  // namespace coopguard
