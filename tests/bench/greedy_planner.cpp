#include "bench/greedy_planner.hpp"

#include <algorithm>

#include "geometry/box_index.hpp"
#include "geometry/components.hpp"
#include "geometry/random.hpp"
#include "geometry/rough.hpp"
#include "geometry/visibility/gallery_index.hpp"
#include "geometry/visibility/ray_walk.hpp"
#include "support/parallel.hpp"

namespace coopguard::test {

namespace {

using Numbers = std::vector<std::uint32_t>;

std::vector<LocatedPoint> random_points(const Gallery& gallery, std::size_t count, Random& random) {
  const Box box = Box::of(gallery.polygon().outer());
  std::vector<LocatedPoint> points;
  while (points.size() < count) {
    const Point point{random.between(box.low.x, box.high.x), random.between(box.low.y, box.high.y)};
    if (const auto place = gallery.index().locator.locate(point)) points.push_back(*place);
  }
  return points;
}

class Planner {
 public:
  Planner(const Gallery& gallery, double sight, double link)
      : candidates_(random_points(gallery, 6000, random_)),
        samples_(random_points(gallery, 60'000, random_)),
        seen_(in_sight(gallery, samples_, sight)),
        links_(in_sight(gallery, candidates_, link)),
        counts_(samples_.size()) {}

  std::vector<RationalPoint> plan(double share, std::size_t budget) {
    const auto wanted = static_cast<std::size_t>(share * static_cast<double>(samples_.size()));
    while (covered_ < wanted && add_best_chain(budget - chosen_.size())) {
    }
    if (budget == SIZE_MAX) prune(std::min(wanted, covered_));
    std::vector<RationalPoint> guards;
    for (const std::uint32_t guard : chosen_) guards.push_back(candidates_[guard].point);
    return guards;
  }

 private:
  std::vector<Numbers> in_sight(const Gallery& gallery, const std::vector<LocatedPoint>& points,
                                double range) const {
    std::vector<Numbers> rows(candidates_.size());
    parallel::for_each_index(rows.size(), 16, [&](std::size_t row) {
      const LocatedPoint& eye = candidates_[row];
      for (std::uint32_t i = 0; i < points.size(); ++i) {
        if (norm(Rough::of(points[i].point) - Rough::of(eye.point)) < range &&
            sees(gallery.index().triangulation, eye, points[i].point))
          rows[row].push_back(i);
      }
    });
    return rows;
  }

  void count(std::uint32_t guard, int change) {
    for (const std::uint32_t sample : seen_[guard]) {
      covered_ -= counts_[sample] > 0 ? 1 : 0;
      counts_[sample] += change;
      covered_ += counts_[sample] > 0 ? 1 : 0;
    }
  }

  bool add_best_chain(std::size_t most_guards) {
    std::vector<std::size_t> hops(candidates_.size(), chosen_.empty() ? 1 : SIZE_MAX);
    Numbers parent(hops.size(), none);
    Numbers queue = chosen_;
    for (const std::uint32_t guard : chosen_) hops[guard] = 0;
    for (std::size_t head = 0; head < queue.size(); ++head) {
      for (const std::uint32_t other : links_[queue[head]]) {
        if (hops[other] != SIZE_MAX) continue;
        hops[other] = hops[parent[other] = queue[head]] + 1;
        queue.push_back(other);
      }
    }
    std::pair<double, std::uint32_t> best{0, none};
    for (std::uint32_t candidate = 0; candidate < hops.size(); ++candidate) {
      if (hops[candidate] == 0 || hops[candidate] == SIZE_MAX || hops[candidate] > most_guards)
        continue;
      const auto gain = std::ranges::count(seen_[candidate], 0,
                                           [&](std::uint32_t sample) { return counts_[sample]; });
      if (gain > 0)
        best = std::max(
            best, {static_cast<double>(gain) / static_cast<double>(hops[candidate]), candidate});
    }
    for (std::uint32_t guard = best.second; guard != none && hops[guard] > 0;
         guard = parent[guard]) {
      chosen_.push_back(guard);
      count(guard, 1);
    }
    return best.second != none;
  }

  bool is_connected() const {
    Components components(chosen_.size());
    for (std::size_t i = 0; i < chosen_.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        if (std::ranges::binary_search(links_[chosen_[i]], chosen_[j])) components.join(i, j);
      }
    }
    return components.count() == 1;
  }

  void prune(std::size_t wanted) {
    for (const std::uint32_t guard : Numbers(chosen_.rbegin(), chosen_.rend())) {
      std::erase(chosen_, guard);
      count(guard, -1);
      if (covered_ >= wanted && is_connected()) continue;
      chosen_.push_back(guard);
      count(guard, 1);
    }
  }

  Random random_{1};
  std::vector<LocatedPoint> candidates_;
  std::vector<LocatedPoint> samples_;
  std::vector<Numbers> seen_;
  std::vector<Numbers> links_;
  std::vector<int> counts_;
  std::size_t covered_ = 0;
  Numbers chosen_;
};

}  // namespace

std::vector<RationalPoint> plan_greedily(const Gallery& gallery, double sight, double link,
                                         double share, std::size_t budget) {
  return Planner(gallery, sight, link).plan(share, budget);
}

}  // namespace coopguard::test
