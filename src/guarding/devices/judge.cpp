#include "guarding/devices/judge.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/components.hpp"
#include "guarding/devices/residents.hpp"
#include "guarding/devices/share.hpp"
#include "guarding/located_guards.hpp"
#include "support/parallel.hpp"

namespace coopguard::devices {

namespace {

/// The share that is seen, rounded down to six digits. It is below 1 whatever is unseen.
double coverage_for(const Rational& unseen) {
  constexpr int unit = 1'000'000;
  const Rational seen = (1 - unseen) * unit;
  return std::clamp(detail::floor_quotient(numerator(seen), denominator(seen)).convert_to<double>(),
                    0.0, unit - 1.0) /
         unit;
}

/// Judges what is seen, by all guards and after each loss.
class CoverageJudge {
 public:
  CoverageJudge(const Site& site, std::span<const LocatedPoint> guards)
      : site_(site),
        shadows_(site, guards),
        area_(site),
        unseen_(area_.share_of(shadows_.all()).most) {}

  double coverage() const { return shadows_.all().empty() ? 1 : coverage_for(unseen_); }

  void judge(Verdict& verdict) const {
    verdict.coverage = coverage();
    if (shadows_.all().empty()) return;
    verdict.unseen = shadows_.witness(shadows_.all());
    verdict.may_leave_unseen = is_enough(unseen_);
  }

  /// Only the guard's own triangles change.
  void judge_loss(std::size_t guard, Critical& loss) const {
    const std::vector<Shadow> after = shadows_.without(guard);
    if (after.empty()) return;
    std::vector<Shadow> before;
    for (const TriangleId triangle : shadows_.triangles_of(guard)) {
      const auto its = std::ranges::equal_range(shadows_.all(), triangle, {}, &Shadow::triangle);
      before.insert(before.end(), its.begin(), its.end());
    }
    const Rational unseen = unseen_ - area_.share_of(before).least + area_.share_of(after).most;
    if (is_enough(unseen)) return;
    loss.unseen = shadows_.witness(after, guard);
    loss.coverage = coverage_for(unseen);
  }

 private:
  bool is_enough(const Rational& unseen) const {
    const Rational least = site_.asked().least_share();
    return least == 0 || (least < 1 && 1 - unseen >= least);
  }

  const Site& site_;
  Shadows shadows_;
  UnseenArea area_;
  Rational unseen_;
};

}  // namespace

Graph links_among(const Site& site, std::span<const LocatedPoint> guards) {
  Residents residents(site.index().triangulation);
  for (const LocatedPoint& guard : guards) residents.add(guard);
  const LookLimits limits = limits_for(site.link());
  Graph earlier(guards.size());
  parallel::PerThread<Beams> scratch;
  parallel::for_each_index(guards.size(), 8, [&](std::size_t guard) {
    Beams& beams = scratch.local();
    beams.look(site.index(), guards[guard], limits);
    std::vector<std::uint32_t>& found = earlier[guard];
    residents.for_each_seen(guards[guard].point, beams, [&](std::uint32_t other) {
      if (other < guard) found.push_back(other);
    });
    std::ranges::sort(found);
    found.erase(std::unique(found.begin(), found.end()), found.end());
    std::erase_if(found,
                  [&](std::uint32_t other) { return !site.links(guards[guard], guards[other]); });
  });
  Graph links = earlier;
  for (std::uint32_t guard = 0; guard < guards.size(); ++guard) {
    for (const std::uint32_t other : earlier[guard]) links[other].push_back(guard);
  }
  return links;
}

Verdict judge(const Site& site, std::span<const RationalPoint> guards) {
  Verdict verdict;
  verdict.is_over_budget = guards.size() > site.asked().budget.value_or(guards.size());
  const LocatedGuards inside = locate_guards(site.index(), guards, verdict);
  const Graph links = links_among(site, inside.places);
  Components components(links.size());
  for (std::size_t guard = 0; guard < links.size(); ++guard) {
    for (const std::uint32_t other : links[guard]) components.join(guard, other);
    if (site.is_fixed(inside.places[guard].point)) continue;
    if (const auto why = site.objection(inside.places[guard]))
      verdict.misplaced.push_back({inside.numbers[guard], *why});
  }
  verdict.components = components_of(inside, components.labels());
  const CoverageJudge coverage(site, inside.places);
  coverage.judge(verdict);
  if (!site.asked().survives_a_loss) return verdict;

  // Where all the guards see too little, no one of them is to blame.
  const bool sees_enough = verdict.covered() || verdict.may_leave_unseen;
  const std::vector<bool> is_cut = cut_vertices(links);
  verdict.critical.resize(links.size());
  parallel::for_each_index(links.size(), 1, [&](std::size_t guard) {
    if (site.is_fixed(inside.places[guard].point)) return;
    Critical& loss = verdict.critical[guard] = {inside.numbers[guard], is_cut[guard]};
    if (sees_enough && site.asked().least_share() > 0) coverage.judge_loss(guard, loss);
  });
  std::erase_if(verdict.critical,
                [](const Critical& loss) { return !loss.splits && !loss.unseen; });
  return verdict;
}

Verdict verify_with_share(const Gallery& gallery, std::span<const RationalPoint> guards) {
  Verdict verdict = verify(gallery, guards);
  verdict.coverage = 1;
  if (verdict.covered()) return verdict;
  Verdict unused;
  const LocatedGuards inside = locate_guards(gallery.index(), guards, unused);
  const Site site(gallery.index(), {});
  verdict.coverage = CoverageJudge(site, inside.places).coverage();
  return verdict;
}

}  // namespace coopguard::devices
