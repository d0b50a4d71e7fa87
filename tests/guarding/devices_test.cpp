#include <gmock/gmock.h>

#include <cmath>
#include <numbers>

#include "geometry/components.hpp"
#include "guarding/devices/judge.hpp"
#include "guarding/devices/search/least_guards.hpp"
#include "guarding/devices/search/place.hpp"
#include "guarding/devices/share.hpp"
#include "harness/brute_force.hpp"
#include "harness/polygons.hpp"

namespace coopguard::test {

namespace {

using devices::Requirements;
using testing::ElementsAre;

Verdict judged(const Gallery& gallery, const Requirements& asked,
               const std::vector<RationalPoint>& guards) {
  return devices::judge({gallery.index(), asked}, guards);
}

Rational just_under(int number) { return number - Rational(1, Integer(1) << 200); }

const Gallery& room() {
  static const Gallery gallery(polygon_of("POLYGON ((0 0, 8 0, 8 6, 0 6))"));
  return gallery;
}

const Gallery& two_wings() {
  static const Gallery gallery(polygon_of("POLYGON ((0 0, 20 0, 20 10, 10 10, 10 20, 0 20))"));
  return gallery;
}

TEST(Devices, SeeACornerAtExactlyTheirRange) {
  EXPECT_TRUE(judged(room(), {.sight = 5}, {Point{4, 3}}).verified());
  const Verdict short_of_it = judged(room(), {.sight = just_under(5)}, {Point{4, 3}});
  EXPECT_FALSE(short_of_it.verified());
  EXPECT_THAT(vertices_of(room().polygon()), testing::Contains(short_of_it.unseen.value().floor()));
  EXPECT_THAT(short_of_it.coverage.value(), testing::AllOf(testing::Lt(1), testing::Gt(0.999)));
}

TEST(Devices, SeeWhereFourRangesJustMeet) {
  const std::vector<RationalPoint> corners{Point{0, 0}, Point{8, 0}, Point{8, 6}, Point{0, 6}};
  EXPECT_TRUE(judged(room(), {.sight = 5}, corners).verified());
  const RationalPoint unseen = judged(room(), {.sight = just_under(5)}, corners).unseen.value();
  EXPECT_NEAR(std::hypot(unseen.approximate_x() - 4, unseen.approximate_y() - 3), 0, 1e-9);
}

TEST(Devices, HaveTheSharesWorkedOutByHand) {
  const auto expect_share = [](const Verdict& verdict, double truth) {
    EXPECT_LE(verdict.coverage.value(), truth);
    EXPECT_GE(verdict.coverage.value(), truth - 0.001);
  };
  expect_share(judged(room(), {.sight = 2}, {Point{4, 3}}), 4 * std::numbers::pi / 48);
  expect_share(judged(room(), {.sight = 6}, {Point{0, 0}}), 9 * std::numbers::pi / 48);
  // Two discs of radius 2 whose centres are 2 apart.
  expect_share(judged(room(), {.sight = 2}, {Point{3, 3}, Point{5, 3}}),
               (16 * std::numbers::pi / 3 + 2 * std::sqrt(3)) / 48);
  // From (20, 0), a triangle of 50 is hidden.
  EXPECT_TRUE(judged(two_wings(), {.cover = Rational(5, 6)}, {Point{20, 0}}).verified());
  EXPECT_FALSE(judged(two_wings(), {.cover = Rational(5001, 6000)}, {Point{20, 0}}).verified());
}

TEST(Devices, AreLinkedAtExactlyTheirRangeAndTheirMargin) {
  const std::vector<RationalPoint> pair{Point{2, 1}, Point{6, 4}};
  EXPECT_TRUE(judged(room(), {.link = 5}, pair).connected());
  EXPECT_FALSE(judged(room(), {.link = just_under(5)}, pair).connected());
  // The line 3x + 4y = 60 passes (10, 10) at a distance of 2.
  const std::vector<RationalPoint> past_the_corner{Point{16, 3}, Point{4, 12}};
  EXPECT_TRUE(judged(two_wings(), {.margin = 2}, past_the_corner).verified());
  const Verdict tight = judged(two_wings(), {.margin = 4 - just_under(2)}, past_the_corner);
  EXPECT_FALSE(tight.connected());
  EXPECT_TRUE(tight.misplaced.empty());
  // A fixed guard on a wall can still be linked.
  EXPECT_TRUE(judged(two_wings(), {.fixed = {Point{0, 0}}, .margin = 2}, {Point{0, 0}, Point{5, 5}})
                  .verified());
}

TEST(Devices, AreMisplacedForEachReason) {
  using Why = Misplaced::Why;
  const devices::Zone frame{{Point{2, 2}, Point{8, 2}, Point{8, 8}, Point{2, 8}},
                            {Point{4, 4}, Point{6, 4}, Point{6, 6}, Point{4, 6}}};
  const auto why = [&](const Requirements& asked, Point point) {
    const Verdict verdict = judged(two_wings(), asked, {point});
    return verdict.misplaced.empty() ? std::nullopt : std::optional(verdict.misplaced.front().why);
  };
  EXPECT_EQ(why({.forbidden = {frame}}, {3, 3}), Why::forbidden);
  EXPECT_EQ(why({.forbidden = {frame}}, {4, 5}), Why::forbidden);
  EXPECT_EQ(why({.forbidden = {frame}}, {5, 5}), std::nullopt);
  EXPECT_EQ(why({.fixed = {Point{3, 3}}, .forbidden = {frame}}, {3, 3}), std::nullopt);
  EXPECT_EQ(why({.margin = 5}, {7, 6}), std::nullopt);
  EXPECT_EQ(why({.margin = 5}, {7, 7}), Why::within_the_margin);
  EXPECT_EQ(why({.on_walls = true}, {0, 7}), std::nullopt);
  EXPECT_EQ(why({.on_walls = true}, {1, 7}), Why::off_the_walls);
  EXPECT_EQ(why({.margin = 1, .on_walls = true}, {1, 7}), std::nullopt);
  EXPECT_EQ(why({.margin = 1, .on_walls = true}, {2, 7}), Why::off_the_walls);
}

TEST(Devices, NameThoseWhoseLossIsNotSurvived) {
  const auto critical = [](Requirements asked, const std::vector<RationalPoint>& guards) {
    asked.survives_a_loss = true;
    std::vector<std::string> found;
    for (const Critical& loss : judged(two_wings(), asked, guards).critical)
      found.push_back(std::to_string(loss.guard) + (loss.splits ? " splits" : "") +
                      (loss.unseen ? " blinds" : ""));
    return found;
  };
  const std::vector<RationalPoint> chain{Point{18, 8}, Point{5, 5}, Point{8, 18}};
  EXPECT_THAT(critical({}, chain), ElementsAre("1 splits"));
  EXPECT_THAT(critical({.fixed = {Point{5, 5}}}, chain), ElementsAre());
  EXPECT_THAT(critical({}, {Point{20, 0}, Point{5, 5}}), ElementsAre("1 blinds"));
  EXPECT_THAT(critical({.cover = Rational(4, 5)}, {Point{20, 0}, Point{5, 5}}), ElementsAre());
  EXPECT_THAT(critical({}, {Point{5, 5}, Point{5, 5}}), ElementsAre());
}

double extent_of(const Gallery& gallery) {
  const Box box = Box::of(gallery.polygon().outer());
  return std::hypot(static_cast<double>(box.high.x - box.low.x),
                    static_cast<double>(box.high.y - box.low.y));
}

Rational length_in(const Gallery& gallery, Random& random) {
  return Rational(static_cast<std::int64_t>(extent_of(gallery))) * random.between(10, 60) / 100;
}

bool is_within(const RationalPoint& a, const RationalPoint& b, const Rational& length) {
  const Rational across = x_of(a) - x_of(b);
  const Rational up = y_of(a) - y_of(b);
  return across * across + up * up <= length * length;
}

TEST(Devices, AgreeWithDenseSampling) {
  for_each_cramped(quick_or_full(12, 60), 12, [](const Gallery& gallery, Random& random) {
    const std::vector<RationalPoint> guards = sample_points(gallery, 1 + random.below(12), random);
    const Requirements asked{.sight = length_in(gallery, random),
                             .link = length_in(gallery, random)};
    const Verdict verdict = judged(gallery, asked, guards);
    const auto is_seen = [&](const RationalPoint& point) {
      return std::ranges::any_of(guards, [&](const RationalPoint& guard) {
        return is_within(guard, point, *asked.sight) &&
               brute::sees(gallery.polygon(), guard, point);
      });
    };
    if (verdict.unseen)
      EXPECT_TRUE(brute::contains(gallery.polygon(), *verdict.unseen) && !is_seen(*verdict.unseen));

    // The middles of equal parts of each triangle, over 2,000 in all.
    const int parts = 1 + static_cast<int>(std::sqrt(2000 / gallery.triangles().size()));
    double seen = 0;
    double whole = 0;
    for (const auto& [a, b, c] : gallery.triangles()) {
      for (int cell = 0; cell < parts * parts; ++cell) {
        const bool is_flipped = cell / parts + cell % parts >= parts;
        const Integer u = is_flipped ? 3 * (parts - cell / parts) - 1 : 3 * (cell / parts) + 1;
        const Integer v = is_flipped ? 3 * (parts - cell % parts) - 1 : 3 * (cell % parts) + 1;
        const Integer w = 3 * parts - u - v;
        const auto area = static_cast<double>(detail::cross(b - a, c - a));
        whole += area;
        if (is_seen(RationalPoint(
                Homogeneous{u * a.x + v * b.x + w * c.x, u * a.y + v * b.y + w * c.y, 3 * parts})))
          seen += area;
      }
    }
    EXPECT_NEAR(verdict.coverage.value(), seen / whole, 0.02);
    if (verdict.covered()) EXPECT_EQ(seen, whole);

    Components components(guards.size());
    for (std::size_t i = 0; i < guards.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        if (is_within(guards[i], guards[j], *asked.link) &&
            brute::sees(gallery.polygon(), guards[i], guards[j]))
          components.join(i, j);
      }
    }
    EXPECT_EQ(verdict.components.size(), components.count());
  });
}

TEST(Devices, AgreeWithThePlainVerifierAndWithEachLossInTurn) {
  for_each_cramped(quick_or_full(60, 400), 16, [](const Gallery& gallery, Random& random) {
    const std::vector<RationalPoint> guards = sample_points(gallery, 2 + random.below(20), random);
    const Verdict verdict = judged(gallery, {.survives_a_loss = true}, guards);
    const Verdict plain = verify(gallery, guards);
    EXPECT_EQ(std::pair(verdict.covered(), verdict.components),
              std::pair(plain.covered(), plain.components));
    if (!plain.verified()) return;
    for (std::size_t lost = 0; lost < guards.size(); ++lost) {
      std::vector<RationalPoint> others = guards;
      others.erase(others.begin() + static_cast<std::ptrdiff_t>(lost));
      EXPECT_EQ(std::ranges::count(verdict.critical, lost, &Critical::guard) == 0,
                verify(gallery, others).verified());
    }
  });
}

TEST(Devices, KeepTheMarginThatAllWallsGive) {
  for_each_cramped(quick_or_full(40, 300), 16, [](const Gallery& gallery, Random& random) {
    const devices::Site site(gallery.index(), {.margin = length_in(gallery, random) / 8});
    const std::vector<RationalPoint> ends = sample_points(gallery, 2, random);
    const LocatedPoint from = gallery.index().locator.locate(ends[0]).value();
    bool stands = true;
    bool passes = true;
    for (const Point vertex : vertices_of(gallery.polygon())) {
      stands &= devices::squared_distance(ends[0], vertex, gallery.look(vertex).own_walls->ahead) >=
                site.margin().squared();
      passes &= devices::squared_distance(vertex, ends[0], ends[1]) >= site.margin().squared();
    }
    EXPECT_EQ(!site.objection(from), stands);
    if (gallery.sees(ends[0], ends[1]))
      EXPECT_EQ(site.links(from, gallery.index().locator.locate(ends[1]).value()), passes);
  });
}

TEST(Devices, ArePlacedAsAsked) {
  for_each_cramped(quick_or_full(24, 96), 14, [](const Gallery& gallery, Random& random) {
    const auto maybe = [&] { return random.below(2) == 0; };
    Requirements asked{.survives_a_loss = maybe()};
    if (maybe()) asked.sight = length_in(gallery, random);
    if (maybe()) asked.link = length_in(gallery, random);
    if (maybe()) asked.cover = Rational(random.between(50, 99), 100);
    if (maybe()) asked.fixed = sample_points(gallery, 1, random);
    if (!asked.cover && maybe()) asked.budget = 2 + random.below(4);
    const devices::Placed placed = devices::place(fewest::FineGallery(gallery), asked, 1);
    const devices::Site site(gallery.index(), asked);
    EXPECT_TRUE(devices::judge(site, placed.guards).verified());
    EXPECT_LE(devices::least_guards(site, 1), placed.guards.size());
  });
}

TEST(Devices, AreAsFewAsWorkedOutByHand) {
  // A guard sees at most 100 of the corridor, and a link spans at most 80.
  const Gallery corridor(polygon_of("POLYGON ((0 0, 360 0, 360 2, 0 2))"));
  for (const auto& [asked, fewest] : {std::pair{Requirements{.sight = 50}, 4U},
                                      {{.sight = 50, .link = 80}, 5U},
                                      {{.link = 80, .fixed = {Point{0, 0}, Point{360, 2}}}, 6U},
                                      {{.survives_a_loss = true}, 2U}}) {
    EXPECT_EQ(devices::place(fewest::FineGallery(corridor), asked, 3).guards.size(), fewest);
    EXPECT_EQ(devices::least_guards({corridor.index(), asked}, 1), fewest);
  }
}

}  // namespace

}  // namespace coopguard::test
