#include "algorithms/waves/merger.hpp"

#include <algorithm>

namespace coopguard::waves {

Merger Merger::of(const View& view) {
  Merger merger{.parts = {}, .report = first_beside<Report>(view)};
  for (const Light& light : view.lights()) {
    const auto* here = beside<Here>(view, light);
    if (here == nullptr || here->size <= merger.size) continue;
    merger.chief = light.owner;
    merger.size = here->size;
    merger.landing = here;
  }
  for (const Light& light : view.lights()) {
    const auto* here = beside<Here>(view, light);
    if (here == nullptr || here == merger.landing) continue;
    merger.parts.push_back({light.owner, merger.size});
    merger.size += here->size;
  }
  return merger;
}

Word Merger::offset_of(Word part) const {
  const auto found = std::ranges::lower_bound(parts, part, {}, &Part::chief);
  return expected(found == parts.end() ? nullptr : &*found, "light of its own").offset;
}

}  // namespace coopguard::waves
