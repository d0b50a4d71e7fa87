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
#include "guarding/located_guards.hpp"

namespace coopguard {

LocatedGuards locate_guards(const detail::GalleryIndex& index,
                            std::span<const RationalPoint> guards, Verdict& verdict) {
  LocatedGuards inside;
  for (std::size_t guard = 0; guard < guards.size(); ++guard) {
    if (std::optional<LocatedPoint> location = index.locator.locate(guards[guard])) {
      inside.places.push_back(std::move(*location));
      inside.numbers.push_back(guard);
    } else {
      verdict.outside.push_back(guard);
    }
  }
  return inside;
}

std::vector<std::vector<std::size_t>> components_of(const LocatedGuards& guards,
                                                    std::span<const std::size_t> labels) {
  std::vector<std::vector<std::size_t>> components;
  std::map<std::size_t, std::size_t> component_of;
  for (std::size_t guard = 0; guard < labels.size(); ++guard) {
    const auto [entry, is_new] = component_of.try_emplace(labels[guard], components.size());
    if (is_new) components.emplace_back();
    components[entry->second].push_back(guards.numbers[guard]);
  }
  std::ranges::stable_sort(components, std::greater{},
                           [](const auto& members) { return members.size(); });
  return components;
}

Verdict verify(const Gallery& gallery, std::span<const RationalPoint> guards) {
  const detail::GalleryIndex& index = gallery.index();
  Verdict verdict;
  const LocatedGuards inside = locate_guards(index, guards, verdict);
  std::vector<LocatedPoint> distinct;
  std::map<RationalPoint, std::size_t> place_at;
  std::vector<std::size_t> labels;
  for (const LocatedPoint& place : inside.places) {
    const auto [entry, is_new] = place_at.try_emplace(place.point, distinct.size());
    if (is_new) distinct.push_back(place);
    labels.push_back(entry->second);
  }

  verdict.unseen = find_unseen_point(index, distinct);
  const std::vector<std::size_t> of_places = label_components(index, distinct);
  for (std::size_t& label : labels) label = of_places[label];
  verdict.components = components_of(inside, labels);
  return verdict;
}

}  // namespace coopguard
