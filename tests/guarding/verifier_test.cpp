#include "coopguard/guarding/verifier.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "coopguard/geometry/number.hpp"
#include "harness/brute_force.hpp"
#include "harness/polygons.hpp"

namespace coopguard::test {
namespace {

using Guards = std::vector<RationalPoint>;
using Components = std::vector<std::vector<std::size_t>>;

Verdict verdict_on(const std::string& name, const Guards& guards) {
  return verify(Gallery(corpus_polygon(name)), guards);
}

void expect_true_witness(const Polygon& polygon, const Guards& guards, const Verdict& verdict) {
  if (!verdict.unseen) return;
  EXPECT_TRUE(brute::contains(polygon, *verdict.unseen));
  for (const RationalPoint& guard : guards)
    EXPECT_FALSE(brute::sees(polygon, guard, *verdict.unseen)) << guard;
}

TEST(Verifier, AcceptsConnectedGuardsThatCover) {
  EXPECT_TRUE(verdict_on("square-hole", {Point{0, 0}, Point{10, 10}, Point{10, 0}}).verified());
  EXPECT_TRUE(verdict_on("triangle", {make_point(Rational(1, 3), Rational(1, 7))}).verified());
}

TEST(Verifier, RefusesDisconnectedGuardsAndListsTheComponents) {
  const Verdict verdict = verdict_on("square-hole", {Point{0, 0}, Point{10, 10}, Point{10, 10}});
  EXPECT_TRUE(verdict.covered());
  EXPECT_FALSE(verdict.verified());
  EXPECT_EQ(verdict.components, (Components{{1, 2}, {0}}));
}

TEST(Verifier, RefusesGuardsThatMissAPointAndNamesIt) {
  for (const Guards& guards : {Guards{Point{0, 0}, Point{10, 0}}, Guards{}}) {
    const Verdict verdict = verdict_on("square-hole", guards);
    EXPECT_FALSE(verdict.covered());
    EXPECT_FALSE(verdict.verified());
    expect_true_witness(corpus_polygon("square-hole"), guards, verdict);
  }
}

TEST(Verifier, RefusesGuardsOutside) {
  const Rational hair(Integer(1), Integer(1) << 200);
  const Verdict verdict =
      verdict_on("square-hole", {Point{0, 0}, Point{5, 5}, Point{10, 10}, Point{10, 0},
                                 make_point(10 + hair, 5), make_point(1 / hair, -1 / hair)});
  EXPECT_EQ(verdict.outside, (std::vector<std::size_t>{1, 4, 5}));
  EXPECT_TRUE(verdict.covered() && verdict.connected());
  EXPECT_FALSE(verdict.verified());
}

TEST(Verifier, ConnectsAlongALineOfZeroWidth) {
  const Rational hair(Integer(1), Integer(1) << 200);
  EXPECT_TRUE(verdict_on("needle", {Point{0, 3}, Point{20, 3}}).connected());
  EXPECT_TRUE(verdict_on("needle", {make_point(hair, 3), make_point(19 + hair, 3)}).connected());
  EXPECT_FALSE(verdict_on("needle", {Point{0, 3}, make_point(20, 3 + hair)}).connected());
}

TEST(Verifier, FindsAGapFarThinnerThanTheGrid) {
  // The kernel of this L is the square up to (4, 4).
  const Gallery gallery(polygon_of("POLYGON((0 0, 10 0, 10 4, 4 4, 4 10, 0 10))"));
  const Guards just_off{make_point(4 + Rational(Integer(1), Integer(1) << 100), 0)};
  EXPECT_TRUE(verify(gallery, Guards{Point{4, 0}}).covered());
  const Verdict verdict = verify(gallery, just_off);
  EXPECT_FALSE(verdict.covered());
  expect_true_witness(gallery.polygon(), just_off, verdict);
}

TEST(Verifier, FindsAGapInTheMiddleWhenAllWallsAreSeen) {
  // From the tip of each arm of a pinwheel, a guard sees its arm and a strip along one wall.
  const Gallery gallery(
      polygon_of("POLYGON((21 20, 60 20, 40 21, 40 60, 39 40, 0 40, 20 39, 20 0))"));
  const Guards guards{Point{60, 20}, Point{40, 60}, Point{0, 40}, Point{20, 0}};
  const Verdict verdict = verify(gallery, guards);
  EXPECT_FALSE(verdict.covered());
  expect_true_witness(gallery.polygon(), guards, verdict);
}

TEST(Verifier, AgreesWithBruteForceOnCoverage) {
  int covered = 0;
  int uncovered = 0;
  for_each_cramped(400, 11, [&](const Gallery& gallery, Random& random) {
    const Guards guards = sample_points(gallery, 1 + random.below(3), random);
    const Verdict verdict = verify(gallery, guards);
    ++(verdict.covered() ? covered : uncovered);
    expect_true_witness(gallery.polygon(), guards, verdict);
    EXPECT_EQ(verdict.covered(), brute::covers(gallery.polygon(), guards))
        << testing::PrintToString(guards);
  });
  EXPECT_GT(covered, 80);
  EXPECT_GT(uncovered, 80);
}

TEST(Verifier, AgreesWithBruteForceOnComponents) {
  int split = 0;
  for_each_cramped(1000, 50, [&](const Gallery& gallery, Random& random) {
    const Guards guards = sample_points(gallery, 2 + random.below(10), random);
    std::vector<std::size_t> label(guards.size());
    std::iota(label.begin(), label.end(), 0);
    for (std::size_t i = 0; i < guards.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        const std::pair merge = std::minmax(label[i], label[j]);
        if (brute::sees(gallery.polygon(), guards[i], guards[j])) {
          std::ranges::replace(label, std::size_t{merge.second}, std::size_t{merge.first});
        }
      }
    }
    const Verdict verdict = verify(gallery, guards);
    std::vector<std::size_t> found(guards.size());
    for (const auto& members : verdict.components) {
      for (const std::size_t member : members) found[member] = members.front();
    }
    EXPECT_EQ(found, label) << testing::PrintToString(guards);
    expect_true_witness(gallery.polygon(), guards, verdict);
    split += verdict.connected() ? 0 : 1;
  });
  EXPECT_GT(split, 200);
}

}  // namespace
}  // namespace coopguard::test
